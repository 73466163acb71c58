scntex_optional_library(EMBREE FOR "a model's occlusion and thickness" LIBRARY embree4 embree3 HEADER rtcore.h
                        SUFFIXES embree4 embree3 OPENED_BY rays.c STAND_IN absent_rays.c)
