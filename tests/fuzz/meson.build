# name: [source, dependency, model]
fuzz_targets = {
  'job-generic': ['job', core, 'generic-80'],
  'job-epson': ['job', core, 'epson-tm-t88v'],
  'job-rexod': ['job', core, 'rexod-rx831'],
  'job-rongta': ['job', core, 'rongta-impact'],
  'job-rongda': ['job', core, 'rongda-rd-v2'],
  'job-bixolon': ['job', core, 'bixolon-spp-r200iii'],
  'dump': ['dump', station],
  'model': ['model', core],
  'nv': ['nv', core],
  'usbip': ['usbip', links],
  'rfc2217': ['rfc2217', links],
}
split_targets = ['usbip', 'rfc2217']

replay = static_library('fuzz-replay', 'replay.c', dependencies: test_support)
fuzzers = []

foreach name, target : fuzz_targets
  common = {
    'sources': [target[0] + '.c', name in split_targets ? 'split.c' : []],
    'c_args': '-DFUZZ_MODEL="@0@"'.format(target.get(2, '')),
    'dependencies': [target[1], test_support],
  }
  test(
    'seeds-' + name,
    executable('replay-' + name, link_whole: replay, kwargs: common),
    args: [name, files('seeds' / target[0] + '.txt')],
    protocol: 'tap',
    env: test_env,
    suite: 'fuzz',
  )
  if get_option('fuzzers')
    fuzzers += executable('fuzz-' + name, link_args: '-fsanitize=fuzzer', kwargs: common)
  endif
endforeach

if get_option('fuzzers')
  alias_target('fuzzers', fuzzers)
endif
