target_sources(scntex_core PRIVATE blur.c extreme.c median.c occlusion.c plane.c)
