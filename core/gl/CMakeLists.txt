find_package(OpenGL REQUIRED COMPONENTS OpenGL EGL)
find_package(GLEW REQUIRED)

target_sources(scntex_core PRIVATE context.c egl.c image.c shader.c)
target_link_libraries(scntex_core PUBLIC ${GLEW_LIBRARIES} OpenGL::OpenGL OpenGL::EGL)
