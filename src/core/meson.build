subdir('glyphs')
subdir('symbols')

libdeflate = dependency('libdeflate')

core_sources = files(
  'compose/bitmap.c',
  'device/receipt.c',
  'error.c',
)

core_dependencies = [glib, libm, libdeflate, symbol_dependencies]
core = declare_dependency(
  link_with: static_library(
    'core',
    [core_sources, glyph_sources, symbol_sources, font_sources, model_sources],
    include_directories: src_include,
    dependencies: core_dependencies,
  ),
  include_directories: src_include,
  dependencies: core_dependencies,
)
