find_library(BZIP2_LIBRARY bz2 REQUIRED)
find_library(Z_LIBRARY z REQUIRED)
target_link_libraries(scntex_core PRIVATE ${BZIP2_LIBRARY} ${Z_LIBRARY})

find_path(TEEM_INCLUDE_DIR teem/nrrd.h REQUIRED)
find_library(TEEM_LIBRARY teem REQUIRED)
target_include_directories(scntex_core SYSTEM PRIVATE ${TEEM_INCLUDE_DIR})
scntex_open_by_name(TEEM teem.c)
