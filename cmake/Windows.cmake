# What every target needs on Windows, whether it is built there in MSYS2 or with windows/toolchain.cmake.
if(NOT CMAKE_C_COMPILER_ID STREQUAL "GNU")
  message(FATAL_ERROR "On Windows scntex needs MinGW-w64's GCC, as in MSYS2's UCRT64")
endif()
enable_language(RC)

# Windows keeps the stack aligned to 16 bytes, yet GCC spills wider vectors there with moves that fault unless they
# are aligned to their size. So the assembler writes every such move in its unaligned form, which is no slower
# where the address happens to be aligned. That also covers the heap, where free cannot take an aligned block.
add_compile_options(-Wa,-muse-unaligned-vector-move)
add_compile_definitions(SCNTEX_WITHOUT_ALIGNED_ALLOC _WIN32_WINNT=0x0A00 __USE_MINGW_ANSI_STDIO=1)
# With no optimisation at all, GCC 12 itself crashes on such vectors.
add_compile_options($<$<CONFIG:Debug>:-Og>)
# The 8 MB of Linux, which the limits on recursion count on.
add_link_options(LINKER:--stack,8388608)
# exports.map chooses among them. One symbol that is marked for export would otherwise keep all the others in.
add_link_options($<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,SHARED_LIBRARY>:LINKER:--export-all-symbols>)

# The tests in C use POSIX. `scripts/package windows --test` runs the command's.
set(SCNTEX_TESTS OFF)
