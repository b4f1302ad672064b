font_sources = []
