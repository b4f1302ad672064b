resources = import('gnome').compile_resources(
  'resources',
  '../../ui/platen.gresource.xml',
  source_dir: ['../../ui', '../../data'],
  c_name: 'platen',
  # A static library's constructors would not be linked in.
  extra_args: '--manual-register',
)

# A library of its own, so that the core's tests can use it without GTK.
phrasebook = static_library('phrasebook', 'phrasebook.c', phrases, dependencies: core)

gui_sources = files(
  'actions/dialogs.c',
  'actions/job-actions.c',
  'actions/printer-actions.c',
  'actions/receipt-actions.c',
  'actions/shortcuts.c',
  'desk.c',
  'inspector/command-list.c',
  'inspector/hex-dump.c',
  'inspector/inspect-page.c',
  'inspector/mode-rows.c',
  'inspector/step-list.c',
  'jobs.c',
  'monitor.c',
  'panels/banner.c',
  'panels/dip-switches.c',
  'panels/front-panel.c',
  'panels/link-row.c',
  'panels/links-page.c',
  'panels/logs.c',
  'panels/memory-page.c',
  'panels/peripherals.c',
  'panels/sensors-page.c',
  'panels/setting-group.c',
  'panels/setup-page.c',
  'panels/sharing.c',
  'paper/highlights.c',
  'paper/ink.c',
  'paper/layout.c',
  'paper/markers.c',
  'paper/paper-bar.c',
  'paper/paper-view.c',
  'paper/pointer.c',
  'paper/ruler.c',
  'paper/search-bar.c',
  'paper/sheet.c',
  'paper/strip.c',
  'paper/text-search.c',
  'paper/tiles.c',
  'paper/zoom.c',
  'parcel.c',
  'preferences.c',
  'sample.c',
  'spot.c',
  'widgets/copy-label.c',
  'widgets/log-item.c',
  'widgets/log-list.c',
  'widgets/util.c',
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
    link_with: phrasebook,
    dependencies: gui_dependencies,
  ),
  compile_args: gui_arguments,
  dependencies: gui_dependencies,
)
gui_main = files('main.c', 'installation.c')
