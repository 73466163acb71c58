add_executable(bench_io io.c)
target_link_libraries(bench_io PRIVATE scntex_core)
target_include_directories(bench_io SYSTEM PRIVATE ${STB_INCLUDE_DIR})
target_compile_options(bench_io PRIVATE -Wno-unused-function)
