desktop_env = test_env
desktop_env.set('BUILD', meson.project_build_root())
desktop_env.set('PREFIX', get_option('prefix'))
foreach folder : ['bindir', 'datadir', 'localedir', 'mandir']
  desktop_env.set(folder.to_upper(), get_option(folder))
endforeach

foreach name : ['completion', 'flatpak', 'install', 'man-page', 'metadata', 'translations']
  test(
    name,
    find_program('test-' + name),
    depends: [programs, desktop_file, metainfo],
    protocol: 'tap',
    env: desktop_env,
    suite: 'desktop',
    timeout: 300,
  )
endforeach
