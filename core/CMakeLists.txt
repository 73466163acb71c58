add_library(scntex_core STATIC)
target_include_directories(scntex_core PUBLIC include .)
target_compile_definitions(scntex_core PUBLIC SCNTEX_HAS_GL=$<BOOL:${SCNTEX_GL}>
                           PRIVATE SCNTEX_VERSION_TEXT="${PROJECT_VERSION}")
target_link_libraries(scntex_core PUBLIC Threads::Threads m ${CMAKE_DL_LIBS})

# Every source in a folder is compiled. A folder has a CMakeLists.txt only if it needs more than that.
function(scntex_add_core_folders)
  foreach(folder IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
    target_sources(scntex_core PRIVATE ${sources})
    if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt")
      add_subdirectory(${folder})
    endif()
  endforeach()
endfunction()

scntex_add_core_folders(base platform drawing graph noise compiler cpu glsl filter photo mesh io model pass bake)
if(SCNTEX_GL)
  scntex_add_core_folders(gl preview)
endif()
