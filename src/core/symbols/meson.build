symbol_sources = files()
symbol_dependencies = []
