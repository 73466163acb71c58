scntex_optional_library(BZIP2 FOR "NRRD in bzip2" LIBRARY bz2 HEADER bzlib.h STAND_IN nrrd_data.c)
scntex_optional_library(Z FOR "NRRD in gzip" LIBRARY z HEADER zlib.h STAND_IN nrrd_data.c)
