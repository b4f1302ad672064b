glyph_sources = files('code-page.c', 'face.c', 'multibyte.c')
