add_test(NAME scripts_packages COMMAND /usr/bin/python3 -B -m unittest test_packages
         WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(scripts_packages PROPERTIES LABELS unsanitized)
