foreach name : ['pty', 'tcp', 'wire']
  test(
    name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: rig),
    env: test_env,
    protocol: 'tap',
    suite: 'links',
    timeout: 120,
  )
endforeach
