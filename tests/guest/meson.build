test(
  'guest',
  find_program('boot.sh'),
  args: [platen, executable('probe', 'probe.c')],
  protocol: 'tap',
  suite: 'guest',
  timeout: 1800,
)
