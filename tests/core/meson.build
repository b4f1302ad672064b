bench = declare_dependency(
  link_with: static_library('bench', 'bench.c', dependencies: test_support),
  dependencies: test_support,
)

core_tests = {
  'scripts': ['test-scripts.c', 'script.c', 'queries.c'],
}

foreach name, sources : core_tests
  test(
    name,
    executable('test-' + name, sources, dependencies: bench),
    protocol: 'tap',
    env: test_env,
    suite: 'core',
    timeout: 600,
  )
endforeach
