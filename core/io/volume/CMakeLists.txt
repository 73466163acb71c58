find_library(BZIP2_LIBRARY bz2 REQUIRED)
find_library(Z_LIBRARY z REQUIRED)
target_link_libraries(scntex_core PRIVATE ${BZIP2_LIBRARY} ${Z_LIBRARY})
