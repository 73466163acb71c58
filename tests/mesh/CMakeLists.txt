# The fixtures are written by Assimp.
if(SCNTEX_HAS_ASSIMP)
  add_library(scntex_mesh_fixtures STATIC fixtures.c)
  target_link_libraries(scntex_mesh_fixtures PUBLIC scntex_test_support PRIVATE ${ASSIMP_LIBRARY})
  target_include_directories(scntex_mesh_fixtures SYSTEM PUBLIC ${ASSIMP_INCLUDE_DIR})
  target_compile_definitions(scntex_mesh_fixtures PUBLIC TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")

  foreach(name allocation bad_files cancelling corpus displace distance layout load)
    scntex_add_c_test(mesh_${name} ${name}.c)
    target_link_libraries(test_mesh_${name} PRIVATE scntex_mesh_fixtures)
  endforeach()
  target_link_libraries(test_mesh_allocation PRIVATE scntex_failing_alloc)
  set_property(TEST mesh_displace mesh_distance APPEND PROPERTY LABELS threads)
endif()

foreach(name bake blender corpus filters formats gltf model occlusion unwrapping validator weathering whole)
  scntex_add_command_test(e2e_mesh_${name} test_${name}.py)
endforeach()

# Long measurements, of code that quicker tests run under the sanitizers.
set_property(TEST e2e_mesh_model e2e_mesh_occlusion e2e_mesh_unwrapping e2e_mesh_weathering APPEND
             PROPERTY LABELS unsanitized)
