target_sources(scntex_core PRIVATE contrast.c lattice.c)
