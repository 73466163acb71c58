target_sources(scntex_core PRIVATE file.c output.c text.c text_encoding.c)
