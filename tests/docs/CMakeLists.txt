set(checker /usr/bin/python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/check_page.py")
file(GLOB pages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/docs/*.md")
foreach(page IN LISTS pages)
  get_filename_component(name "${page}" NAME_WE)
  add_test(NAME docs_${name} COMMAND ${checker} "${page}")
  list(APPEND tests docs_${name})
endforeach()

add_test(NAME docs_checker COMMAND /usr/bin/python3 -B -m unittest test_checker
         WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(${tests} docs_checker PROPERTIES ENVIRONMENT "SCNTEX_BUILD=${PROJECT_BINARY_DIR}"
                     LABELS unsanitized)
