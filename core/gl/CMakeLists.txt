find_package(OpenGL REQUIRED COMPONENTS OpenGL EGL)
find_package(GLEW REQUIRED)
# Only cglm's inline functions are used, so there is nothing to link.
find_path(CGLM_INCLUDE_DIR cglm/cglm.h REQUIRED)

target_sources(scntex_core PRIVATE bounds.c choice.c context.c cost.c drawn.c egl.c evaluator.c image.c
               kernel_space.c painter.c pass.c patches.c plan.c samples.c schedule.c shader.c sources.c
               stage.c textures.c)
target_link_libraries(scntex_core PUBLIC ${GLEW_LIBRARIES} OpenGL::OpenGL OpenGL::EGL)
target_include_directories(scntex_core SYSTEM PUBLIC $<BUILD_INTERFACE:${CGLM_INCLUDE_DIR}>)
