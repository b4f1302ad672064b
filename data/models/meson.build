model_sources = []
