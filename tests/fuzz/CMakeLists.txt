# Without SCNTEX_FUZZ the targets are only compiled, which keeps them in step with the code.
add_library(scntex_fuzz_support STATIC fuzz.c)
target_link_libraries(scntex_fuzz_support PUBLIC scntex_lua scntex_test_support)

foreach(name gltf font image lua lua_calls mesh_screen names nrrd params ply svg_path text vox writer)
  if(SCNTEX_FUZZ)
    add_executable(fuzz_${name} fuzz_${name}.c)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz_${name} OBJECT fuzz_${name}.c)
  endif()
  target_link_libraries(fuzz_${name} PRIVATE scntex_fuzz_support)
endforeach()
target_compile_definitions(fuzz_lua_calls
                           PRIVATE SCNTEX_RANDOM_CALLS="${PROJECT_SOURCE_DIR}/tests/lua/random_calls.lua")

# The evaluator's inner loops take minutes to compile with all the checks, and their branches teach the fuzzer
# nothing. They keep AddressSanitizer.
foreach(level baseline avx2 avx512)
  if(SCNTEX_FUZZ AND TARGET scntex_simd_${level})
    target_compile_options(scntex_simd_${level} PRIVATE -fno-sanitize=fuzzer-no-link,undefined -O1)
  endif()
endforeach()
