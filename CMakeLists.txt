cmake_minimum_required(VERSION 3.20)
project(scntex VERSION 1.0.0 DESCRIPTION "Procedural texturing toolkit" LANGUAGES C)

# A project that includes this one keeps the choice of build type, tests and packages to itself.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)

option(SCNTEX_GL "Build the OpenGL evaluator, previews and the live window" ON)
option(SCNTEX_TESTS "Build the tests and benchmarks" ${is_top_level})
option(SCNTEX_WERROR "Treat warnings as errors" OFF)
option(SCNTEX_FUZZ "Build the libFuzzer targets, with clang" OFF)
set(SCNTEX_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(CompilerSettings)
include(Sanitizers)
include(Fuzzing)
include(Embed)
include(OptionalLibrary)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)

add_subdirectory(core)
add_subdirectory(bindings/lua)
add_subdirectory(bindings/cli)

include(SharedLibrary)
include(Install)
if(is_top_level)
  include(Package)
endif()

if(SCNTEX_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
