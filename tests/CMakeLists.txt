set(SCNTEX_CORPUS "${PROJECT_SOURCE_DIR}/../shared/corpus" CACHE PATH "Folder of real meshes, images and volumes")

add_subdirectory(support)

# scntex_add_c_test(NAME SOURCE...) builds a C test. Exit status 77 reports a skip.
function(scntex_add_c_test name)
  add_executable(test_${name} ${ARGN})
  target_link_libraries(test_${name} PRIVATE scntex_test_support)
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 LABELS c ENVIRONMENT "SCNTEX_CORPUS=${SCNTEX_CORPUS}")
endfunction()

# scntex_forgive_posing_driver(TEST...) is for tests in which Mesa poses as a graphics card.
function(scntex_forgive_posing_driver)
  set(file "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/support/posing_as_card.supp")
  set_property(TEST ${ARGN} APPEND PROPERTY ENVIRONMENT "LSAN_OPTIONS=print_suppressions=0:suppressions='${file}'")
endfunction()

foreach(suite core io bake lua oracle e2e window mesh engines install release scripts layers fuzz bench)
  add_subdirectory(${suite})
endforeach()
if(SCNTEX_GL)
  foreach(suite gl preview docs)
    add_subdirectory(${suite})
  endforeach()
endif()
