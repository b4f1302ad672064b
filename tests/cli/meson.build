foreach name : ['dumps', 'storage']
  test(
    name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: [test_support, station]),
    protocol: 'tap',
    env: test_env,
    suite: 'cli',
    timeout: 120,
  )
endforeach

foreach name : ['documents', 'limits', 'usage', 'verbs']
  test(
    name,
    executable('test-' + name, ['test-' + name + '.c', 'program.c'], dependencies: [test_support, export]),
    depends: platen,
    protocol: 'tap',
    env: test_env,
    suite: 'cli',
    timeout: 600,
  )
endforeach
