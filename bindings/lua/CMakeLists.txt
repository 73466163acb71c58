pkg_search_module(LUA REQUIRED IMPORTED_TARGET lua5.4 lua-5.4 lua54 lua)
# Each minor version of Lua has its own bytecode and C interface.
if(NOT LUA_VERSION MATCHES "^5\\.4(\\.|$)")
  set(found "${LUA_VERSION}")
  unset(LUA_FOUND CACHE) # so that the next run looks again
  message(FATAL_ERROR "scntex needs Lua 5.4, but pkg-config found only Lua ${found}. Install 5.4 beside it "
                      "(on Debian, liblua5.4-dev), or add the folder of its .pc file to PKG_CONFIG_PATH.")
endif()

# What the script host and the stand-alone module share. It takes Lua's functions from whoever links it.
file(GLOB module_sources CONFIGURE_DEPENDS module/*.c)
add_library(scntex_lua_binding STATIC ${module_sources})
target_include_directories(scntex_lua_binding PUBLIC ..)
target_include_directories(scntex_lua_binding SYSTEM PUBLIC ${LUA_INCLUDE_DIRS})
target_link_libraries(scntex_lua_binding PUBLIC scntex_core)

# A cross build that cannot run its own programs is given one that was made for this machine, with the same Lua.
if(SCNTEX_PRECOMPILER)
  add_executable(scntex_precompile IMPORTED)
  set_target_properties(scntex_precompile PROPERTIES IMPORTED_LOCATION "${SCNTEX_PRECOMPILER}")
else()
  add_executable(scntex_precompile precompile.c)
  target_include_directories(scntex_precompile
                             PRIVATE $<TARGET_PROPERTY:scntex_core,INTERFACE_INCLUDE_DIRECTORIES>)
  target_link_libraries(scntex_precompile PRIVATE PkgConfig::LUA)
endif()

set(library_folder "${PROJECT_SOURCE_DIR}/scripts/scntex")
set(bytecode_folder "${CMAKE_CURRENT_BINARY_DIR}/bytecode")
file(GLOB_RECURSE library_files CONFIGURE_DEPENDS RELATIVE "${library_folder}" "${library_folder}/*.lua")
set(bytecode_files "")
foreach(name IN LISTS library_files)
  set(bytecode "${bytecode_folder}/${name}")
  cmake_path(GET bytecode PARENT_PATH folder)
  file(MAKE_DIRECTORY "${folder}")
  add_custom_command(
    OUTPUT "${bytecode}"
    COMMAND scntex_precompile "${name}" "${library_folder}/${name}" "${bytecode}"
    DEPENDS scntex_precompile "${library_folder}/${name}"
    COMMENT "Compiling ${name}"
    VERBATIM)
  list(APPEND bytecode_files "${bytecode}")
endforeach()
scntex_embed(scntex_lua_binding scntex_library_files "${bytecode_folder}" ${bytecode_files})

file(GLOB bundled_materials CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/examples/*.lua")
scntex_embed(scntex_lua_binding scntex_bundled_materials "${PROJECT_SOURCE_DIR}/examples"
             ${bundled_materials})

# scntex.so, for `require "scntex"` in a stock interpreter.
add_library(scntex_lua_module MODULE open.c)
set_target_properties(scntex_lua_module PROPERTIES PREFIX "" OUTPUT_NAME scntex
                      LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_link_libraries(scntex_lua_module PRIVATE scntex_lua_binding)
if(WIN32)
  # A DLL can leave nothing for its host to supply, and must export the entry of its child processes.
  target_link_libraries(scntex_lua_module PRIVATE PkgConfig::LUA)
else()
  target_link_options(scntex_lua_module PRIVATE LINKER:--exclude-libs,ALL)
endif()
target_link_options(scntex_lua_module PRIVATE "LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map")

# The script host, for the command.
file(GLOB host_sources CONFIGURE_DEPENDS host/*.c)
add_library(scntex_lua STATIC ${host_sources})
set_property(SOURCE host/loading.c PROPERTY COMPILE_DEFINITIONS SCNTEX_MODULE_SUFFIX="${CMAKE_SHARED_MODULE_SUFFIX}")
target_link_libraries(scntex_lua PUBLIC scntex_lua_binding PkgConfig::LUA)

# Regenerates the reference page, its thumbnails and the editor stubs in the source tree.
if(is_top_level)
  add_custom_target(
    reference
    COMMAND "${CMAKE_COMMAND}" -E env "LUA_CPATH=$<TARGET_FILE_DIR:scntex_lua_module>/?.so"
            ${SCNTEX_LUA_COMMAND} "${PROJECT_SOURCE_DIR}/scripts/docs/reference.lua"
    DEPENDS scntex_lua_module
    VERBATIM)
endif()
