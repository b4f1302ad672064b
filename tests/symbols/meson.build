foreach name : ['barcodes', 'gs1', 'matrix']
  test(
    name,
    executable('test-' + name, ['test-' + name + '.c', 'expect.c'], dependencies: test_support),
    protocol: 'tap',
    env: test_env,
    suite: 'symbols',
    timeout: 300,
  )
endforeach
