target_sources(scntex_core PRIVATE camera.c cpu_view.c layers.c model.c occlusion.c painter.c preview.c sampler.c)
