if(WIN32)
  # CMake's own module looks for GLEW under Microsoft's file names.
  find_library(GLEW_LIBRARIES glew32 REQUIRED)
  set(system_gl opengl32 gdi32)
  set(unused egl.c)
else()
  find_package(GLEW REQUIRED)
  find_package(OpenGL REQUIRED COMPONENTS OpenGL EGL)
  set(system_gl OpenGL::OpenGL OpenGL::EGL)
  set(unused wgl.c)
endif()
set_source_files_properties(${unused} TARGET_DIRECTORY scntex_core PROPERTIES HEADER_FILE_ONLY ON)
# Only cglm's inline functions are used, so there is nothing to link.
find_path(CGLM_INCLUDE_DIR cglm/cglm.h REQUIRED)

target_link_libraries(scntex_core PUBLIC ${GLEW_LIBRARIES} ${system_gl})
target_include_directories(scntex_core SYSTEM PUBLIC $<BUILD_INTERFACE:${CGLM_INCLUDE_DIR}>)
