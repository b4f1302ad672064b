resources = import('gnome').compile_resources(
  'resources',
  '../../ui/platen.gresource.xml',
  source_dir: ['../../ui', '../../data'],
  c_name: 'platen',
  # A static library's constructors would not be linked in.
  extra_args: '--manual-register',
)

gui_sources = files(
  'jobs.c',
  'monitor.c',
  'panels/banner.c',
  'panels/dip-switches.c',
  'panels/front-panel.c',
  'panels/link-row.c',
  'panels/links-page.c',
  'panels/logs.c',
  'panels/memory-page.c',
  'panels/sensors-page.c',
  'panels/setting-group.c',
  'panels/setup-page.c',
  'paper/ink.c',
  'paper/layout.c',
  'paper/paper-view.c',
  'paper/sheet.c',
  'paper/strip.c',
  'paper/tiles.c',
  'sample.c',
  'widgets/copy-label.c',
  'widgets/log-item.c',
  'widgets/log-list.c',
  'widgets/util.c',
  'window-actions.c',
  'window.c',
  'wording.c',
)

gui_dependencies = [
  station,
  dependency('gtk4', version: '>= 4.8'),
  dependency('libadwaita-1', version: '>= 1.2'),
]
# Later releases deprecate some things that these have no replacement for.
gui_arguments = [
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
]
gui = declare_dependency(
  link_with: static_library(
    'gui',
    [gui_sources, resources],
    c_args: gui_arguments,
    dependencies: gui_dependencies,
  ),
  compile_args: gui_arguments,
  dependencies: gui_dependencies,
)
gui_main = files('main.c', 'installation.c')
