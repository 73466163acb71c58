# scntex_open_by_name(NAME SOURCE) is for a library that is slow to load, and so is opened only when a file
# needs it. SOURCE gets the name to open as SCNTEX_<NAME>_SONAME.
function(scntex_open_by_name name source)
  if(WIN32)
    # What is found there is an import library, which names its DLL.
    set(ask "${CMAKE_DLLTOOL}" --identify)
    set(answer "^([^\r\n]+)")
  else()
    set(ask "${CMAKE_OBJDUMP}" -p)
    set(answer "SONAME +([^\n]+)")
  endif()
  execute_process(COMMAND ${ask} "${${name}_LIBRARY}" OUTPUT_VARIABLE headers)
  if(NOT headers MATCHES "${answer}")
    message(FATAL_ERROR "${${name}_LIBRARY} is not a shared library")
  endif()
  set(SCNTEX_${name}_SONAME "${CMAKE_MATCH_1}" CACHE INTERNAL "")
  set_property(SOURCE ${source} TARGET_DIRECTORY scntex_core
               APPEND PROPERTY COMPILE_DEFINITIONS SCNTEX_${name}_SONAME="${CMAKE_MATCH_1}")
endfunction()

scntex_add_core_folders(font image volume mesh)
