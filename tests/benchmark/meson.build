benchmark_env = test_env
benchmark_env.set('PLATEN', platen.full_path())

foreach name, dependencies : {'render': test_support, 'station': [desktop, rig]}
  benchmark(
    name,
    executable('measure-' + name, 'measure-@0@.c'.format(name), 'workload.c', dependencies: dependencies),
    depends: programs,
    env: benchmark_env,
    suite: 'benchmark',
    timeout: 1200,
  )
endforeach
