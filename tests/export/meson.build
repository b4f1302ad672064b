foreach name : ['atomic-file', 'png', 'report']
  test(
    name,
    executable(
      'test-' + name,
      'test-' + name + '.c',
      dependencies: [test_support, export, dependency('json-glib-1.0')],
    ),
    protocol: 'tap',
    env: test_env,
    suite: 'export',
    timeout: 120,
  )
endforeach
