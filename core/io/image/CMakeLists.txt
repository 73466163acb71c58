find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
find_path(OPENEXR_INCLUDE_DIR openexr.h PATH_SUFFIXES OpenEXR REQUIRED)
find_path(IMATH_INCLUDE_DIR ImathConfig.h PATH_SUFFIXES Imath REQUIRED)
find_library(DEFLATE_LIBRARY deflate REQUIRED)
find_library(OPENEXR_CORE_LIBRARY OpenEXRCore REQUIRED)
find_library(JPEG_LIBRARY jpeg REQUIRED)
find_library(SPNG_LIBRARY spng REQUIRED)
target_include_directories(scntex_core SYSTEM PRIVATE ${STB_INCLUDE_DIR} ${OPENEXR_INCLUDE_DIR} ${IMATH_INCLUDE_DIR})
target_link_libraries(scntex_core PRIVATE ${DEFLATE_LIBRARY} ${OPENEXR_CORE_LIBRARY} ${JPEG_LIBRARY} ${SPNG_LIBRARY})

find_path(LCMS_INCLUDE_DIR lcms2.h REQUIRED)
find_library(LCMS_LIBRARY lcms2 REQUIRED)
target_include_directories(scntex_core SYSTEM PRIVATE ${LCMS_INCLUDE_DIR})
scntex_open_by_name(LCMS profile.c)

# A library that serves one format may be missing, or switched off with -DSCNTEX_<NAME>=OFF. Its header must
# declare `function`. Without it, absent_decoders.c stands in for the source.
function(scntex_optional_decoder name source library header function)
  option(SCNTEX_${name} "Read ${name} files, if lib${library} is there" ON)
  find_path(${name}_INCLUDE_DIR ${header})
  find_library(${name}_LIBRARY ${library})
  if(SCNTEX_${name} AND ${name}_INCLUDE_DIR AND ${name}_LIBRARY)
    file(STRINGS "${${name}_INCLUDE_DIR}/${header}" declaration REGEX ${function})
  endif()
  if(declaration)
    target_include_directories(scntex_core SYSTEM PRIVATE ${${name}_INCLUDE_DIR})
    scntex_open_by_name(${name} ${source})
  else()
    message(STATUS "Building without lib${library}: ${name} files will be refused")
    unset(SCNTEX_${name}_SONAME CACHE)
    set_source_files_properties(${source} TARGET_DIRECTORY scntex_core PROPERTIES HEADER_FILE_ONLY ON)
    set_property(SOURCE absent_decoders.c TARGET_DIRECTORY scntex_core
                 APPEND PROPERTY COMPILE_DEFINITIONS SCNTEX_WITHOUT_${name})
  endif()
endfunction()

scntex_optional_decoder(TIFF tiff_decoder.c tiff tiffio.h TIFFClientOpenExt)
scntex_optional_decoder(WEBP webp_decoder.c webp webp/decode.h WebPDecodeRGBAInto)
scntex_optional_decoder(GIF gif_decoder.c gif gif_lib.h GifErrorString)

# stb declares more than we use, and counts on signed arithmetic wrapping round.
set_source_files_properties(stb_decoders.c stb_encoders.c TARGET_DIRECTORY scntex_core
                            PROPERTIES COMPILE_OPTIONS "-Wno-unused-function;-fwrapv;-fno-sanitize=shift")
