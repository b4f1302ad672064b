export_dependencies = [core, dependency('cairo'), dependency('libpng'), dependency('zlib')]
export = declare_dependency(
  link_with: static_library(
    'export',
    files(
      'atomic-file.c',
      'export.c',
      'json.c',
      'look.c',
      'pdf.c',
      'plain-text.c',
      'png-reader.c',
      'png.c',
      'report.c',
      'spill.c',
      'svg.c',
      'text.c',
      'whole-file.c',
    ),
    dependencies: export_dependencies,
  ),
  dependencies: export_dependencies,
)
