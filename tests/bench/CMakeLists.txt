add_executable(bench_io io.c)
target_link_libraries(bench_io PRIVATE scntex_core)
target_include_directories(bench_io SYSTEM PRIVATE ${STB_INCLUDE_DIR})
target_compile_options(bench_io PRIVATE -Wno-unused-function)

add_executable(bench_noise noise.c fastnoise.c stb_peer.c)
target_link_libraries(bench_noise PRIVATE scntex_test_support)
target_include_directories(bench_noise SYSTEM PRIVATE ${STB_INCLUDE_DIR})
set_source_files_properties(stb_peer.c PROPERTIES COMPILE_OPTIONS -O2)

add_executable(bench_lua lua.c)
target_link_libraries(bench_lua PRIVATE scntex_lua scntex_test_support)

if(SCNTEX_GL)
  add_executable(bench_gl gl.c)
  target_link_libraries(bench_gl PRIVATE scntex_gl_test_support)
  target_include_directories(bench_gl SYSTEM PRIVATE ${CGLM_INCLUDE_DIR})
endif()
