target_sources(scntex_core PRIVATE embedded.c error.c memory.c parallel.c spelling.c texture.c version.c)
