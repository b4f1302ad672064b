schema = files('io.github.platen.Platen.gschema.xml')

# The window reads this copy, so it needs no step after installing and runs under any prefix.
compiled_schema = custom_target(
  input: schema,
  output: 'gschemas.compiled',
  command: [
    find_program('glib-compile-schemas'),
    '--strict',
    '--targetdir=@OUTDIR@',
    meson.current_source_dir(),
  ],
  install: true,
  install_dir: get_option('datadir') / 'platen',
)

# For the gsettings command and other editors.
install_data(schema, install_dir: get_option('datadir') / 'glib-2.0/schemas')
import('gnome').post_install(glib_compile_schemas: true)
