scntex_optional_library(MESHOPTIMIZER FOR "glTF with meshopt compression" LIBRARY meshoptimizer
                        HEADER meshoptimizer.h OPENED_BY meshopt.c STAND_IN ../absent_formats.c)
