add_library(scntex_test_support STATIC check.c fields.c random_graph.c reference.c reference_generators.c
            scratch.c)
target_include_directories(scntex_test_support PUBLIC .)
target_link_libraries(scntex_test_support PUBLIC scntex_core)

# Link this to make the project's allocations fail on request.
add_library(scntex_failing_alloc OBJECT failing_alloc.c)
target_link_options(scntex_failing_alloc INTERFACE
                    LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc,--wrap=strdup)
