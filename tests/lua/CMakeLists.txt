# Each *_spec.lua is a test of its own, run by busted in a stock interpreter with the built module.
file(GLOB_RECURSE specs CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *_spec.lua)
foreach(spec IN LISTS specs)
  string(REGEX REPLACE "_spec\\.lua$" "" name "lua_${spec}")
  string(REPLACE "/" "_" name "${name}")
  add_test(NAME ${name}
           COMMAND ${SCNTEX_LUA_COMMAND} /usr/bin/busted "--cpath=$<TARGET_FILE_DIR:scntex_lua_module>/?.so"
                   "--lpath=${CMAKE_CURRENT_SOURCE_DIR}/?.lua" "${CMAKE_CURRENT_SOURCE_DIR}/${spec}")
  set_tests_properties(${name} PROPERTIES LABELS lua ENVIRONMENT "SCNTEX_CORPUS=${SCNTEX_CORPUS}")
endforeach()

add_test(NAME lua_reference
         COMMAND ${SCNTEX_LUA_COMMAND} "${PROJECT_SOURCE_DIR}/scripts/docs/reference.lua" --check)
set_tests_properties(lua_reference PROPERTIES LABELS lua
                     ENVIRONMENT "LUA_CPATH=$<TARGET_FILE_DIR:scntex_lua_module>/?.so")

add_subdirectory(host)
