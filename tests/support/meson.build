test_support = declare_dependency(
  link_with: static_library(
    'test-support',
    files('greedy-jobs.c', 'isolation.c', 'notation.c', 'scanner.c', 'workbench.c'),
    include_directories: tests_include,
    dependencies: [core, gio],
  ),
  include_directories: tests_include,
  dependencies: [core, gio],
)
