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
