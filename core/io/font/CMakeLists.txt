# HarfBuzz need not be there to build, so its name cannot be asked of it.
set_property(SOURCE harfbuzz.c TARGET_DIRECTORY scntex_core APPEND PROPERTY COMPILE_DEFINITIONS
             SCNTEX_HARFBUZZ_SONAME="$<IF:$<PLATFORM_ID:Windows>,libharfbuzz-0.dll,libharfbuzz.so.0>")
