foreach(name child encoding file filter image_writer text)
  scntex_add_c_test(io_${name} ${name}.c)
  target_link_libraries(test_io_${name} PRIVATE scntex_failing_alloc)
endforeach()

add_executable(io_probe probe.c)
target_link_libraries(io_probe PRIVATE scntex_core)
add_executable(io_faults faults.c)
target_link_libraries(io_faults PRIVATE scntex_failing_alloc scntex_test_support)

foreach(name color_spaces corpus faults image_formats images limits volumes)
  add_test(NAME io_${name} COMMAND /usr/bin/python3 -B -m unittest test_${name}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(io_${name} PROPERTIES LABELS python
                       ENVIRONMENT "SCNTEX_IO_PROGRAMS=${CMAKE_CURRENT_BINARY_DIR};SCNTEX_CORPUS=${SCNTEX_CORPUS}")
endforeach()
set_tests_properties(io_corpus PROPERTIES SKIP_REGULAR_EXPRESSION "OK \\(skipped")
set_property(TEST io_child io_faults io_filter io_image_writer APPEND PROPERTY LABELS threads)
set_property(TEST io_limits APPEND PROPERTY LABELS unsanitized)
