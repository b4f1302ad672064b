foreach name : ['code-pages', 'faces', 'multibyte', 'rules']
  test(
    name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: core),
    protocol: 'tap',
    env: test_env,
    suite: 'glyphs',
  )
endforeach
