# Only cglm's inline functions are used, so there is nothing to link.
find_path(CGLM_INCLUDE_DIR cglm/cglm.h REQUIRED)

target_sources(scntex_core PRIVATE camera.c cpu_view.c layers.c model.c occlusion.c painter.c preview.c sampler.c)
target_include_directories(scntex_core SYSTEM PUBLIC $<BUILD_INTERFACE:${CGLM_INCLUDE_DIR}>)
