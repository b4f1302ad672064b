benchmarks = {'render': test_support, 'station': [desktop, rig], 'window': [desktop, rig]}

foreach name, dependencies : benchmarks
  benchmark(
    name,
    executable('measure-' + name, 'measure-@0@.c'.format(name), 'workload.c', dependencies: dependencies),
    depends: programs,
    env: gui_env,
    suite: 'benchmark',
    timeout: 1200,
  )
endforeach
