# scntex_embed(TARGET SYMBOL BASE_DIR FILE...) compiles files into TARGET as
# `const scntex_embedded_file SYMBOL[]`, named by their paths below BASE_DIR (see core/base/embedded.h).
function(scntex_embed target symbol base)
  set(output "${CMAKE_CURRENT_BINARY_DIR}/${symbol}.c")
  set(writer "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/WriteEmbedded.cmake")
  add_custom_command(
    OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" "-DOUTPUT=${output}" "-DSYMBOL=${symbol}" "-DBASE=${base}" "-DFILES=${ARGN}"
            -P "${writer}"
    DEPENDS ${ARGN} "${writer}"
    COMMENT "Embedding ${symbol}"
    VERBATIM)
  add_library(${symbol} OBJECT "${output}")
  target_include_directories(${symbol} PRIVATE "${PROJECT_SOURCE_DIR}/core")
  target_sources(${target} PRIVATE $<TARGET_OBJECTS:${symbol}>)
endfunction()
