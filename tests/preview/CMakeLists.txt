scntex_add_c_test(preview_values values.c pictures.c)
scntex_add_c_test(preview_faults faults.c pictures.c)
target_link_libraries(test_preview_faults PRIVATE scntex_failing_alloc)
scntex_add_command_test(preview_looks looks.py)
