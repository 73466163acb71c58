foreach(name filter)
  scntex_add_c_test(io_${name} ${name}.c)
  target_link_libraries(test_io_${name} PRIVATE scntex_failing_alloc)
endforeach()
set_property(TEST io_filter APPEND PROPERTY LABELS threads)

add_executable(io_probe probe.c)
target_link_libraries(io_probe PRIVATE scntex_core)
