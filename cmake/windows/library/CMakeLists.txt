# Builds one library from its sources, for those whose own build cannot cross-compile or makes much that scntex
# does not use. scripts/windows/libraries.sh sets NAME, KIND (STATIC or SHARED) and ROOT, and these lists:
#   SOURCES  patterns below ROOT, less those that match the regular expression EXCEPT
#   INCLUDES, DEFINES, OPTIONS, LINK
# PREFIX, if it is set, replaces "lib" in a DLL's name.
# BY_FOLDER makes each folder one unit of a unity build, but for the files that match the regular expression ALONE.
cmake_minimum_required(VERSION 3.20)
project(library LANGUAGES C CXX)

list(TRANSFORM SOURCES PREPEND "${ROOT}/")
list(TRANSFORM INCLUDES PREPEND "${ROOT}/")
file(GLOB_RECURSE files RELATIVE "${ROOT}" ${SOURCES})
if(EXCEPT)
  list(FILTER files EXCLUDE REGEX "${EXCEPT}")
endif()
list(TRANSFORM files PREPEND "${ROOT}/")

add_library(${NAME} ${KIND} ${files})
target_include_directories(${NAME} PRIVATE ${INCLUDES} "${CMAKE_INSTALL_PREFIX}/include")
target_compile_definitions(${NAME} PRIVATE ${DEFINES})
target_compile_options(${NAME} PRIVATE -w ${OPTIONS})
target_link_directories(${NAME} PRIVATE "${CMAKE_INSTALL_PREFIX}/lib")
target_link_libraries(${NAME} PRIVATE ${LINK})
if(BY_FOLDER)
  set_target_properties(${NAME} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(file IN LISTS files)
    string(REGEX REPLACE ".*/([^/]+)/[^/]+$" "\\1" folder "${file}")
    if(NOT file MATCHES "${ALONE}")
      set_source_files_properties("${file}" PROPERTIES UNITY_GROUP ${folder})
    endif()
  endforeach()
endif()
if(DEFINED PREFIX)
  set_target_properties(${NAME} PROPERTIES PREFIX "${PREFIX}")
endif()
install(TARGETS ${NAME})
