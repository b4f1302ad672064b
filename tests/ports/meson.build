foreach name : ['usb-device', 'usbip-session', 'rfc2217-session', 'turns']
  test(
    name,
    executable('test-' + name, ['test-' + name + '.c', 'expect.c'], dependencies: [test_support, links]),
    protocol: 'tap',
    env: test_env,
    suite: 'ports',
    timeout: 300,
  )
endforeach
