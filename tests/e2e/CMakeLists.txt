# scntex_add_command_test(NAME FILE) runs a Python unittest file that may import harness.py.
function(scntex_add_command_test name file)
  cmake_path(ABSOLUTE_PATH file)
  add_test(NAME ${name} COMMAND /usr/bin/python3 -B "${file}")
  set(environment "SCNTEX=$<TARGET_FILE:scntex>" "SCNTEX_BUILD=${PROJECT_BINARY_DIR}" "SCNTEX_CORPUS=${SCNTEX_CORPUS}"
                  "SCNTEX_GL=$<BOOL:${SCNTEX_GL}>" "PYTHONPATH=${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  set_tests_properties(${name} PROPERTIES LABELS e2e SKIP_RETURN_CODE 77 ENVIRONMENT "${environment}")
endfunction()

file(GLOB test_files CONFIGURE_DEPENDS test_*.py)
foreach(file IN LISTS test_files)
  cmake_path(GET file STEM stem)
  string(REPLACE "test_" "e2e_" name "${stem}")
  scntex_add_command_test(${name} "${file}")
endforeach()
set_property(TEST e2e_by_example e2e_layouts e2e_limits e2e_option_pairs e2e_webgl
             APPEND PROPERTY LABELS unsanitized)
scntex_forgive_posing_driver(e2e_cards)
