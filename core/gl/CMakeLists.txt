find_package(OpenGL REQUIRED COMPONENTS OpenGL EGL)
find_package(GLEW REQUIRED)
# Only cglm's inline functions are used, so there is nothing to link.
find_path(CGLM_INCLUDE_DIR cglm/cglm.h REQUIRED)

target_link_libraries(scntex_core PUBLIC ${GLEW_LIBRARIES} OpenGL::OpenGL OpenGL::EGL)
target_include_directories(scntex_core SYSTEM PUBLIC $<BUILD_INTERFACE:${CGLM_INCLUDE_DIR}>)
