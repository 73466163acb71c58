find_path(EMBREE_INCLUDE_DIR rtcore.h PATH_SUFFIXES embree4 embree3 REQUIRED)
get_filename_component(embree_name "${EMBREE_INCLUDE_DIR}" NAME)
find_library(EMBREE_LIBRARY ${embree_name} REQUIRED)
set_property(SOURCE rays.c TARGET_DIRECTORY scntex_core APPEND PROPERTY COMPILE_OPTIONS
             -isystem "${EMBREE_INCLUDE_DIR}")
scntex_open_by_name(EMBREE rays.c)
