add_library(scntex_gl_test_support STATIC samples.c shorthand.c)
target_include_directories(scntex_gl_test_support PUBLIC .)
target_link_libraries(scntex_gl_test_support PUBLIC scntex_test_support)

foreach(name card devices emit large_programs lifetime primitives random_graphs validate views)
  scntex_add_c_test(gl_${name} ${name}.c)
  target_link_libraries(test_gl_${name} PRIVATE scntex_gl_test_support)
endforeach()
target_link_libraries(test_gl_emit PRIVATE scntex_failing_alloc)
target_link_libraries(test_gl_lifetime PRIVATE scntex_failing_alloc)
target_link_options(test_gl_card PRIVATE LINKER:--wrap=glReadPixels,--wrap=glGetTexImage,--wrap=scntex_seconds)
target_link_options(test_gl_devices PRIVATE
                    LINKER:--wrap=eglGetProcAddress,--wrap=eglGetPlatformDisplay,--wrap=glewInit)

# Under another name, Mesa's software renderer is taken for a graphics card.
set(as_card force_gl_renderer=FakeGPU)
set_property(TEST gl_card APPEND PROPERTY ENVIRONMENT ${as_card})
scntex_forgive_posing_driver(gl_card)
foreach(name large_programs lifetime primitives random_graphs views)
  add_test(NAME gl_${name}_as_card COMMAND test_gl_${name})
  set_tests_properties(gl_${name}_as_card PROPERTIES SKIP_RETURN_CODE 77 LABELS "c;unsanitized" ENVIRONMENT ${as_card})
endforeach()

scntex_add_c_test(gl_no_driver no_driver.c)
set_property(TEST gl_no_driver APPEND PROPERTY ENVIRONMENT "__EGL_VENDOR_LIBRARY_FILENAMES=/nonexistent")
