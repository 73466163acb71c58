find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
find_path(OPENEXR_INCLUDE_DIR openexr.h PATH_SUFFIXES OpenEXR REQUIRED)
find_path(IMATH_INCLUDE_DIR ImathConfig.h PATH_SUFFIXES Imath REQUIRED)
find_library(DEFLATE_LIBRARY deflate REQUIRED)
find_library(OPENEXR_CORE_LIBRARY OpenEXRCore REQUIRED)
find_library(JPEG_LIBRARY jpeg REQUIRED)
find_library(SPNG_LIBRARY spng REQUIRED)
target_include_directories(scntex_core SYSTEM PRIVATE ${STB_INCLUDE_DIR} ${OPENEXR_INCLUDE_DIR} ${IMATH_INCLUDE_DIR})
target_link_libraries(scntex_core PRIVATE ${DEFLATE_LIBRARY} ${OPENEXR_CORE_LIBRARY} ${JPEG_LIBRARY} ${SPNG_LIBRARY})

# stb declares more than we use, and counts on signed arithmetic wrapping round.
set_source_files_properties(stb_decoders.c stb_encoders.c TARGET_DIRECTORY scntex_core
                            PROPERTIES COMPILE_OPTIONS "-Wno-unused-function;-fwrapv;-fno-sanitize=shift")
