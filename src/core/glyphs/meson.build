glyph_sources = files()
