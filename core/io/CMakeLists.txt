# scntex_open_by_name(NAME SOURCE) is for a library that is slow to load, and so is opened only when a file
# needs it. SOURCE gets the name to open as SCNTEX_<NAME>_SONAME.
function(scntex_open_by_name name source)
  execute_process(COMMAND "${CMAKE_OBJDUMP}" -p "${${name}_LIBRARY}" OUTPUT_VARIABLE headers)
  if(NOT headers MATCHES "SONAME +([^\n]+)")
    message(FATAL_ERROR "${${name}_LIBRARY} is not a shared library")
  endif()
  set(SCNTEX_${name}_SONAME "${CMAKE_MATCH_1}" CACHE INTERNAL "")
  set_property(SOURCE ${source} TARGET_DIRECTORY scntex_core
               APPEND PROPERTY COMPILE_DEFINITIONS SCNTEX_${name}_SONAME="${CMAKE_MATCH_1}")
endfunction()

scntex_add_core_folders(font image volume mesh)
