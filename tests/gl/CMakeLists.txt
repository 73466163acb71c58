add_library(scntex_gl_test_support STATIC samples.c shorthand.c)
target_include_directories(scntex_gl_test_support PUBLIC .)
target_link_libraries(scntex_gl_test_support PUBLIC scntex_test_support)

foreach(name emit large_programs lifetime primitives random_graphs validate views)
  scntex_add_c_test(gl_${name} ${name}.c)
  target_link_libraries(test_gl_${name} PRIVATE scntex_gl_test_support)
endforeach()
target_link_libraries(test_gl_emit PRIVATE scntex_failing_alloc)
target_link_libraries(test_gl_lifetime PRIVATE scntex_failing_alloc)

scntex_add_c_test(gl_no_driver no_driver.c)
set_property(TEST gl_no_driver APPEND PROPERTY ENVIRONMENT "__EGL_VENDOR_LIBRARY_FILENAMES=/nonexistent")
