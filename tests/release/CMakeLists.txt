# What release 1.0 promised. Nothing in frozen/ or pictures/ is ever edited.
foreach(name pictures command interface)
  scntex_add_command_test(release_${name} test_${name}.py)
endforeach()

foreach(name recompiled as_built)
  add_executable(release_veins_${name} frozen/examples/c/veins.c)
  target_link_libraries(release_veins_${name} PRIVATE scntex::scntex)
endforeach()
target_include_directories(release_veins_as_built BEFORE PRIVATE frozen/include)

set_property(TEST release_interface APPEND PROPERTY ENVIRONMENT
             "CC=${CMAKE_C_COMPILER}" "SCNTEX_LIBRARY=$<TARGET_FILE:scntex_shared>"
             "SCNTEX_VEINS_RECOMPILED=$<TARGET_FILE:release_veins_recompiled>"
             "SCNTEX_VEINS_AS_BUILT=$<TARGET_FILE:release_veins_as_built>")
set_property(TEST release_command release_pictures release_interface APPEND PROPERTY LABELS unsanitized)
