add_test(NAME layers COMMAND /usr/bin/python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/layers.py")
add_test(NAME layers_planted_faults COMMAND /usr/bin/python3 -B -m unittest test_planted_faults
         WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(layers layers_planted_faults PROPERTIES LABELS unsanitized)
