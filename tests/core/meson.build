bench = declare_dependency(
  link_with: static_library('bench', 'bench.c', 'script.c', 'queries.c', dependencies: test_support),
  dependencies: test_support,
)

core_tests = {
  'bitmap': 'test-bitmap.c',
  'models': 'test-models.c',
  'nv': 'test-nv.c',
  'phrasebook': 'test-phrasebook.c',
  'properties': 'test-properties.c',
  'reference': 'test-reference.c',
  'scripts': 'test-scripts.c',
}

foreach name, source : core_tests
  test(
    name,
    executable('test-' + name, source, link_with: phrasebook, dependencies: bench),
    protocol: 'tap',
    env: test_env,
    suite: 'core',
    timeout: 600,
  )
endforeach
