protocol_tests = ['rfc2217-session', 'turns', 'usb-device', 'usbip-session']
link_tests = ['forward', 'rfc2217', 'serial', 'usbip']

foreach name : protocol_tests + link_tests
  test(
    name,
    executable(
      'test-' + name,
      ['test-' + name + '.c', name in link_tests ? 'link-rig.c' : 'expect.c'],
      dependencies: name in link_tests ? rig : [links, test_support],
    ),
    protocol: 'tap',
    env: test_env,
    suite: 'ports',
    timeout: 300,
  )
endforeach

# With Clang. Add -fsanitize=fuzzer-no-link to c_args, so that libFuzzer sees into the protocols.
if cc.get_id() == 'clang'
  foreach name : ['rfc2217', 'usbip']
    executable(
      'fuzz-' + name,
      ['fuzz-' + name + '.c', 'fuzz.c'],
      include_directories: tests_include,
      dependencies: links,
      link_args: '-fsanitize=fuzzer',
      build_by_default: false,
    )
  endforeach
endif
