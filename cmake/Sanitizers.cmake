# Applies SCNTEX_SANITIZE, and sets SCNTEX_LUA_COMMAND: stock Lua, made able to load this build's module.
set(SCNTEX_LUA_COMMAND lua5.4)
if(NOT SCNTEX_SANITIZE)
  return()
endif()

add_library(scntex_keep_loaded SHARED "${PROJECT_SOURCE_DIR}/tests/support/keep_loaded.c")
add_compile_options(-fsanitize=${SCNTEX_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -g1)
add_link_options(-fsanitize=${SCNTEX_SANITIZE})

if(SCNTEX_SANITIZE MATCHES "address")
  add_link_options(LINKER:--no-as-needed)
  # The runtime looks up C++'s throw as it starts, which is before Assimp is opened.
  link_libraries($<BUILD_INTERFACE:scntex_keep_loaded> $<BUILD_INTERFACE:-l:libstdc++.so.6>)
  execute_process(COMMAND "${CMAKE_C_COMPILER}" -print-file-name=libasan.so
                  OUTPUT_VARIABLE asan_runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
  # The runtime must load first.
  set(SCNTEX_LUA_COMMAND /usr/bin/env
      "LD_PRELOAD=${asan_runtime}:libstdc++.so.6:${PROJECT_BINARY_DIR}/libscntex_keep_loaded.so" lua5.4)
endif()
