native_glib = dependency('glib-2.0', native: true)
freetype = dependency('freetype2', native: true)
packer_args = ['-Wno-missing-field-initializers']

pack_faces = executable(
  'pack-faces',
  files(
    'packer/accent.c',
    'packer/dots.c',
    'packer/fit.c',
    'packer/font.c',
    'packer/pack-faces.c',
    'packer/recipe.c',
    'packer/rules.c',
    'packer/span.c',
    'packer/tool.c',
  ),
  c_args: packer_args,
  include_directories: src_include,
  dependencies: [native_glib, freetype],
  native: true,
)
pack_code_pages = executable(
  'pack-code-pages',
  files('packer/pack-code-pages.c', 'packer/span.c', 'packer/tool.c'),
  c_args: packer_args,
  include_directories: src_include,
  dependencies: native_glib,
  native: true,
)

packed_faces = custom_target(
  'packed-faces',
  input: 'recipe.txt',
  depend_files: files(
    'glyphs/accented-5x7.txt',
    'glyphs/accents.txt',
    'glyphs/kanji-5x7.txt',
    'glyphs/kanji-7x9.txt',
    'glyphs/letters-10x15.txt',
    'glyphs/punctuation.txt',
    'glyphs/thai-tones.txt',
  ),
  output: ['packed-faces.c', 'packed-faces.bin'],
  command: [
    pack_faces,
    '@INPUT@',
    get_option('x11_font_dir'),
    get_option('unifont_hex'),
    '@OUTPUT@',
  ],
)
packed_code_pages = custom_target(
  'packed-code-pages',
  input: 'code-pages.ini',
  output: 'packed-code-pages.c',
  command: [pack_code_pages, '@INPUT@', '@OUTPUT@'],
)

font_sources = [packed_faces[0], packed_code_pages]

install_subdir(
  'licences',
  install_dir: get_option('datadir') / 'doc' / 'platen' / 'font-licences',
  strip_directory: true,
)
