project(
  'platen',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DPLATEN_VERSION="@0@"'.format(meson.project_version()),
  '-DGETTEXT_PACKAGE="platen"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-fvisibility=hidden',
  '-Wformat=2',
  '-Wmissing-prototypes',
  '-Wshadow',
  '-Wstrict-prototypes',
  '-Wvla',
  # Callbacks have fixed signatures, and table rows leave out what they do not need.
  '-Wno-unused-parameter',
  '-Wno-missing-field-initializers',
  language: 'c',
)

glib = dependency('glib-2.0', version: '>= 2.74')
gio = dependency('gio-unix-2.0')
libm = cc.find_library('m')
src_include = include_directories('src')

subdir('po')
subdir('data')
subdir('fonts')
subdir('data/models')
subdir('data/schemas')
subdir('src/core')
subdir('src/export')
subdir('src/links')
subdir('src/station')
subdir('src/cli')
subdir('src/gui')

# Declared here, so that they are side by side at the top of the build folder.
platen_station = executable('platen-station', station_cli_sources, dependencies: station, install: true)
platen = executable('platen', cli_sources, dependencies: station, link_depends: platen_station, install: true)
programs = [platen, platen_station]
programs += executable(
  'platen-gtk',
  gui_main,
  c_args: [
    '-DPREFIX="@0@"'.format(get_option('prefix')),
    '-DBINDIR="@0@"'.format(get_option('bindir')),
    '-DDATADIR="@0@"'.format(get_option('datadir')),
    '-DLOCALEDIR="@0@"'.format(get_option('localedir')),
  ],
  dependencies: gui,
  install: true,
)
programs += [catalogues, compiled_schema]
alias_target('programs', programs)
alias_target('installables', programs, desktop_file, metainfo)

subdir('tests')
