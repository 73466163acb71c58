# One vector source, compiled once for each instruction set. dispatch.c chooses at run time.
file(GLOB vector_sources CONFIGURE_DEPENDS simd/*.c)

# The levels share memory between threads in the same way, so one is enough to look for races.
set(levels baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$" AND NOT SCNTEX_SANITIZE STREQUAL "thread")
  list(APPEND levels avx2 avx512)
  target_compile_definitions(scntex_core PRIVATE SCNTEX_X86_LEVELS)
endif()
set(avx2_flags -mavx2 -mfma -mbmi -mbmi2 -mpopcnt)
set(avx512_flags ${avx2_flags} -mavx512f -mavx512dq -mavx512vl -mavx512bw)

function(scntex_add_vector_code target level)
  add_library(${target} OBJECT ${vector_sources})
  target_include_directories(${target} PRIVATE .. ../include)
  target_compile_definitions(${target} PRIVATE SCNTEX_LEVEL=${level} SCNTEX_LEVEL_${level})
  target_compile_options(${target} PRIVATE ${${level}_flags} -ffp-contract=fast)
endfunction()

foreach(level IN LISTS levels)
  scntex_add_vector_code(scntex_simd_${level} ${level})
  target_sources(scntex_core PRIVATE $<TARGET_OBJECTS:scntex_simd_${level}>)
endforeach()

# The evaluator as other processors get it: no SSE, and no wider level to choose. A test that links these
# objects uses them in place of the library's.
if(SCNTEX_TESTS AND avx2 IN_LIST levels)
  scntex_add_vector_code(scntex_simd_portable baseline)
  target_sources(scntex_simd_portable PRIVATE dispatch.c)
  target_compile_options(scntex_simd_portable PRIVATE -U__SSE__ -U__SSE2__ -funsigned-char)
  set_target_properties(scntex_simd_portable PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
