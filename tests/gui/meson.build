desktop = declare_dependency(
  link_with: static_library('desktop', 'desktop.c', dependencies: [gui, test_support]),
  dependencies: [gui, test_support],
)

gui_env = test_env
gui_env.set('PLATEN', platen.full_path())
gui_env.set(
  'LSAN_OPTIONS',
  'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
)
gui_test = {'protocol': 'tap', 'suite': 'gui', 'depends': programs, 'timeout': 300}

foreach name : ['program', 'sample', 'strip', 'window']
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: desktop)
  test(name, program, env: gui_env, kwargs: gui_test)
  if name == 'strip'
    benchmark('strip', program, args: ['-m', 'perf', '-p', '/strip/frames'], env: gui_env)
    dense_env = gui_env
    dense_env.set('GDK_SCALE', '2')
    test('strip-dense', program, env: dense_env, kwargs: gui_test)
  endif
endforeach
