add_library(scntex_core STATIC)
target_include_directories(scntex_core PUBLIC include .)
target_compile_definitions(scntex_core PUBLIC SCNTEX_HAS_GL=$<BOOL:${SCNTEX_GL}>
                           PRIVATE SCNTEX_VERSION_TEXT="${PROJECT_VERSION}")
target_link_libraries(scntex_core PUBLIC Threads::Threads m ${CMAKE_DL_LIBS})

foreach(part base graph noise cpu filter io mesh bake glsl)
  add_subdirectory(${part})
endforeach()
if(SCNTEX_GL)
  add_subdirectory(gl)
  add_subdirectory(preview)
endif()
