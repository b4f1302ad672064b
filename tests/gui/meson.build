desktop = declare_dependency(
  link_with: static_library(
    'desktop',
    ['desktop.c', 'fixture.c'],
    dependencies: [gui, test_support],
  ),
  dependencies: [gui, test_support],
)

gui_env = test_env
gui_env.set('PLATEN', platen.full_path())
gui_env.set('PLATEN_SCHEMAS', meson.project_build_root() / 'data/schemas')
gui_env.set(
  'LSAN_OPTIONS',
  'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
)
gui_test = {'protocol': 'tap', 'suite': 'gui', 'depends': programs, 'timeout': 300}

gui_tests = [
  'fit',
  'inspect',
  'language',
  'program',
  'receipts',
  'sample',
  'sharing',
  'strip',
  'window',
]
foreach name : gui_tests
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: desktop)
  test(name, program, env: gui_env, kwargs: gui_test)
  if name == 'inspect'
    benchmark('commands', program, args: ['-m', 'perf', '-p', '/inspect/many'], env: gui_env)
  elif name == 'strip'
    dense_env = gui_env
    dense_env.set('GDK_SCALE', '2')
    test('strip-dense', program, env: dense_env, kwargs: gui_test)
  endif
endforeach

# GTK's file chooser leaks, with stacks too short for leaks.supp.
leaky_env = gui_env
leaky_env.set('LSAN_OPTIONS', 'detect_leaks=0')
program = executable('test-choosers', 'test-choosers.c', dependencies: desktop)
test('choosers', program, env: leaky_env, kwargs: gui_test)
