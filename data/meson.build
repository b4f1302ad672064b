# What makes Platen part of the desktop and the shell.
application_id = 'io.github.platen.Platen'
datadir = get_option('datadir')
docdir = datadir / 'doc/platen'

desktop_file = i18n.merge_file(
  input: application_id + '.desktop.in',
  output: application_id + '.desktop',
  type: 'desktop',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'applications',
)
metainfo = i18n.merge_file(
  input: application_id + '.metainfo.xml.in',
  output: application_id + '.metainfo.xml',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'metainfo',
)

install_subdir('icons', install_dir: datadir)
install_man(
  configure_file(
    input: 'platen.1.in',
    output: 'platen.1',
    configuration: {
      'VERSION': meson.project_version(),
      'MANUAL': get_option('prefix') / docdir / 'manual',
    },
  ),
)
install_man('platen-gtk.1', 'platen-station.1')
install_data('platen.bash', rename: 'platen', install_dir: datadir / 'bash-completion/completions')
install_data('../LICENSE', install_dir: docdir)
install_subdir('../docs', install_dir: docdir / 'manual', strip_directory: true)

import('gnome').post_install(gtk_update_icon_cache: true)
