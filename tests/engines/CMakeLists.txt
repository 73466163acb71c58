foreach(name blender files godot materialx unity)
  scntex_add_command_test(e2e_engines_${name} test_${name}.py)
endforeach()

# These spend their time in other programs, and e2e_engines_files runs the same C.
set_property(TEST e2e_engines_blender e2e_engines_godot e2e_engines_materialx APPEND PROPERTY LABELS unsanitized)
