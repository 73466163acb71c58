set(environment "SCNTEX_BUILD=${PROJECT_BINARY_DIR}" "SCNTEX_VERSION=${PROJECT_VERSION}")
foreach(part configure installed clone server rock)
  add_test(NAME install_${part} COMMAND /usr/bin/python3 -B -m unittest test_${part}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(install_${part} PROPERTIES ENVIRONMENT "${environment}" LABELS unsanitized)
endforeach()

# These compile a fresh copy of the last commit.
set_tests_properties(install_clone install_server install_rock PROPERTIES LABELS rebuild PROCESSORS 2
                     SKIP_REGULAR_EXPRESSION "skipped=")
if(NOT SCNTEX_GL)
  set_tests_properties(install_clone install_rock PROPERTIES DISABLED ON)
endif()

# Built here too, so that the compiler's warnings and the linter reach it.
add_executable(example_veins "${PROJECT_SOURCE_DIR}/examples/c/veins.c")
target_link_libraries(example_veins PRIVATE scntex::scntex)
