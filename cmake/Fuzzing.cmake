# Applies SCNTEX_FUZZ: instruments everything for libFuzzer, under ASan and UBSan.
if(NOT SCNTEX_FUZZ)
  return()
endif()
if(NOT CMAKE_C_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "SCNTEX_FUZZ needs clang: configure a new folder with -DCMAKE_C_COMPILER=clang")
endif()

set(SCNTEX_TESTS ON)
add_compile_options(-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all -O1 -g1)
add_link_options(-fsanitize=address,undefined)
