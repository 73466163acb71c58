find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
find_library(DEFLATE_LIBRARY deflate REQUIRED)
target_include_directories(scntex_core SYSTEM PRIVATE ${STB_INCLUDE_DIR})
target_link_libraries(scntex_core PRIVATE ${DEFLATE_LIBRARY})

set(absent STAND_IN absent_decoders.c)
scntex_optional_library(OPENEXR FOR "reading EXR" LIBRARY OpenEXRCore HEADER openexr.h SUFFIXES OpenEXR ${absent}
                        SOURCES exr_channels.c exr_decoder.c exr_dwa.c exr_dwa_blocks.c exr_huffman.c)
if(SCNTEX_HAS_OPENEXR)
  find_path(IMATH_INCLUDE_DIR ImathConfig.h PATH_SUFFIXES Imath REQUIRED)
  target_include_directories(scntex_core SYSTEM PRIVATE ${IMATH_INCLUDE_DIR})
endif()
scntex_optional_library(JPEG FOR "reading JPEG" LIBRARY jpeg HEADER jpeglib.h SOURCES jpeg_decoder.c ${absent})
scntex_optional_library(SPNG FOR "reading PNG" LIBRARY spng HEADER spng.h SOURCES png_decoder.c ${absent})
scntex_optional_library(LCMS FOR "ICC profiles" LIBRARY lcms2 HEADER lcms2.h OPENED_BY profile.c ${absent})
scntex_optional_library(TIFF FOR "reading TIFF" LIBRARY tiff HEADER tiffio.h DECLARING TIFFClientOpenExt
                        OPENED_BY tiff_decoder.c ${absent})
scntex_optional_library(WEBP FOR "reading WebP" LIBRARY webp HEADER webp/decode.h DECLARING WebPDecodeRGBAInto
                        OPENED_BY webp_decoder.c ${absent})
scntex_optional_library(GIF FOR "reading GIF" LIBRARY gif HEADER gif_lib.h DECLARING GifErrorString
                        OPENED_BY gif_decoder.c ${absent})

# stb declares more than we use, and counts on signed arithmetic wrapping round.
set_source_files_properties(stb_decoders.c stb_encoders.c TARGET_DIRECTORY scntex_core
                            PROPERTIES COMPILE_OPTIONS "-Wno-unused-function;-fwrapv;-fno-sanitize=shift")
