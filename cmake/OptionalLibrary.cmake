# scntex_optional_library(NAME ...) finds a library that serves one purpose. It may be missing, or switched off
# with -DSCNTEX_<NAME>=OFF. SCNTEX_HAS_<NAME> tells the rest of the build which it was.
#
#   FOR text           completes "Use it for ..."
#   LIBRARY name...    its names on any system
#   HEADER file        with SUFFIXES, the folders that it may be in, and DECLARING, a function that it must have
#   OPENED_BY source   which opens it when it is first needed; otherwise it is linked
#   SOURCES file...    the others that cannot be compiled without it
#   STAND_IN source    which gets SCNTEX_WITHOUT_<NAME>, and then defines what they would have, to refuse
function(scntex_optional_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "FOR;HEADER;DECLARING;OPENED_BY;STAND_IN" "LIBRARY;SUFFIXES;SOURCES")
  list(GET arg_LIBRARY 0 library)
  option(SCNTEX_${name} "Use lib${library}, if it is there, for ${arg_FOR}" ON)
  set(found OFF)
  if(SCNTEX_${name})
    find_path(${name}_INCLUDE_DIR ${arg_HEADER} PATH_SUFFIXES ${arg_SUFFIXES})
    find_library(${name}_LIBRARY NAMES ${arg_LIBRARY})
    if(${name}_INCLUDE_DIR AND ${name}_LIBRARY)
      set(found ON)
    endif()
  endif()
  if(found AND arg_DECLARING)
    file(READ "${${name}_INCLUDE_DIR}/${arg_HEADER}" header)
    if(NOT header MATCHES "${arg_DECLARING}")
      set(found OFF)
    endif()
  endif()
  set(SCNTEX_HAS_${name} ${found} CACHE INTERNAL "")
  unset(SCNTEX_${name}_SONAME CACHE)

  if(NOT found)
    if(SCNTEX_${name})
      message(NOTICE "scntex: found no suitable lib${library}, so this build will refuse ${arg_FOR}")
    endif()
    foreach(source IN LISTS arg_OPENED_BY arg_SOURCES)
      set_source_files_properties(${source} TARGET_DIRECTORY scntex_core PROPERTIES HEADER_FILE_ONLY ON)
    endforeach()
    set_property(SOURCE ${arg_STAND_IN} TARGET_DIRECTORY scntex_core
                 APPEND PROPERTY COMPILE_DEFINITIONS SCNTEX_WITHOUT_${name})
    return()
  endif()
  target_include_directories(scntex_core SYSTEM PRIVATE ${${name}_INCLUDE_DIR})
  if(arg_OPENED_BY)
    scntex_open_by_name(${name} ${arg_OPENED_BY})
  else()
    target_link_libraries(scntex_core PRIVATE ${${name}_LIBRARY})
  endif()
endfunction()
