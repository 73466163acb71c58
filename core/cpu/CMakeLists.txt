# One vector source, compiled once for each instruction set. dispatch.c chooses at run time.
file(GLOB vector_sources CONFIGURE_DEPENDS simd/*.c)

set(levels baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  list(APPEND levels avx2 avx512)
  target_compile_definitions(scntex_core PRIVATE SCNTEX_X86_LEVELS)
endif()
set(avx2_flags -mavx2 -mfma -mbmi -mbmi2 -mpopcnt)
set(avx512_flags ${avx2_flags} -mavx512f -mavx512dq -mavx512vl -mavx512bw)

foreach(level IN LISTS levels)
  add_library(scntex_simd_${level} OBJECT ${vector_sources})
  target_include_directories(scntex_simd_${level} PRIVATE .. ../include)
  target_compile_definitions(scntex_simd_${level} PRIVATE SCNTEX_LEVEL=${level} SCNTEX_LEVEL_${level})
  target_compile_options(scntex_simd_${level} PRIVATE ${${level}_flags} -ffp-contract=fast)
  target_sources(scntex_core PRIVATE $<TARGET_OBJECTS:scntex_simd_${level}>)
endforeach()
