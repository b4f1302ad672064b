rig_dependencies = [station, test_support]
rig = declare_dependency(
  link_with: static_library('rig', files('peer.c', 'rig.c'), dependencies: rig_dependencies),
  dependencies: rig_dependencies,
)

serve_env = test_env
serve_env.set('PLATEN', platen.full_path())

foreach name : ['control', 'history', 'serve', 'station']
  test(
    name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: rig),
    depends: platen,
    env: serve_env,
    protocol: 'tap',
    suite: 'station',
    timeout: 120,
  )
endforeach
