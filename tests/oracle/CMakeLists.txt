add_executable(test_oracle arithmetic.c fading.c filters.c generators.c oracle.c paths.c pictures.c random_scripts.c
                           samples.c shapes.c trial.c)
target_link_libraries(test_oracle PRIVATE scntex_lua scntex_test_support)
target_compile_definitions(test_oracle PRIVATE SCNTEX_RANDOM_SCRIPTS="${CMAKE_CURRENT_SOURCE_DIR}/scripts.lua")

# Each script on GL compiles shaders, so there are fewer.
if(SCNTEX_SANITIZE)
  set(cpu_scripts 60)
  set(gl_scripts 12)
else()
  set(cpu_scripts 360)
  set(gl_scripts 36)
endif()

add_test(NAME oracle_cpu COMMAND test_oracle cpu 1 ${cpu_scripts})
set_tests_properties(oracle_cpu PROPERTIES LABELS c)
if(SCNTEX_GL)
  add_test(NAME oracle_gl COMMAND test_oracle gl 1 ${gl_scripts})
  set_tests_properties(oracle_gl PROPERTIES LABELS c SKIP_RETURN_CODE 77)
endif()
