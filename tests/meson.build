test_env = environment({'G_DEBUG': 'fatal-warnings', 'GSETTINGS_BACKEND': 'memory'})
test_env.set('G_TEST_SRCDIR', meson.current_source_dir())
test_env.set('G_TEST_BUILDDIR', meson.current_build_dir())
tests_include = include_directories('.')

# These need the network or a virtual machine: `meson test --setup all` runs them too.
add_test_setup('quick', exclude_suites: ['clients', 'guest'], is_default: true)
add_test_setup('all')

subdir('support')
subdir('glyphs')
subdir('symbols')
subdir('core')
subdir('export')
subdir('links')
subdir('station')
subdir('ports')
subdir('cli')
subdir('gui')
