# Loops that choose between floats are vectorised only if both choices may be computed. No result changes.
set_source_files_properties(distance.c drainage.c erosion.c nearest.c paths.c TARGET_DIRECTORY scntex_core
                            PROPERTIES COMPILE_OPTIONS -fno-trapping-math)
