# libscntex: scntex_core's objects as a shared library, and the headers that go with it.
file(GLOB scntex_headers CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/core/include/scntex/*.h")
if(NOT SCNTEX_GL)
  list(FILTER scntex_headers EXCLUDE REGEX "/(gl|preview)\\.h$")
endif()

list(TRANSFORM scntex_headers REPLACE "^.*/(.*)$" "#include <scntex/\\1>" OUTPUT_VARIABLE umbrella_includes)
list(JOIN umbrella_includes "\n" umbrella_includes)
configure_file(cmake/scntex.h.in include/scntex/scntex.h @ONLY)
list(APPEND scntex_headers "${PROJECT_BINARY_DIR}/include/scntex/scntex.h")

set(export_list "${PROJECT_SOURCE_DIR}/cmake/exports.map")
add_library(scntex_shared SHARED $<TARGET_OBJECTS:scntex_core>)
add_library(scntex::scntex ALIAS scntex_shared)
target_link_libraries(scntex_shared PRIVATE scntex_core)
target_link_options(scntex_shared PRIVATE "LINKER:--version-script=${export_list}")
target_include_directories(scntex_shared INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/core/include>"
                           "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>")
set_target_properties(scntex_shared PROPERTIES
  OUTPUT_NAME scntex
  EXPORT_NAME scntex
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}
  LINKER_LANGUAGE C
  LINK_DEPENDS "${export_list}")
