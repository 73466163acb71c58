target_sources(scntex_core PRIVATE file.c output.c text.c text_encoding.c)

# Writing images and volumes
target_sources(scntex_core PRIVATE deflate.c exr_encoder.c image_save.c image_writer.c nrrd_writer.c png_encoder.c
                                   quantise.c stb_encoders.c)
find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
find_library(DEFLATE_LIBRARY deflate REQUIRED)
target_include_directories(scntex_core SYSTEM PRIVATE ${STB_INCLUDE_DIR})
target_link_libraries(scntex_core PRIVATE ${DEFLATE_LIBRARY})

# Reading them
target_sources(scntex_core PRIVATE atlas_reader.c exr_channels.c exr_decoder.c image_load.c jpeg_decoder.c
                                   nrrd_data.c nrrd_header.c nrrd_reader.c png_decoder.c slice_names.c
                                   slice_reader.c stb_decoders.c volume_load.c vox_reader.c)
find_path(OPENEXR_INCLUDE_DIR openexr.h PATH_SUFFIXES OpenEXR REQUIRED)
find_path(IMATH_INCLUDE_DIR ImathConfig.h PATH_SUFFIXES Imath REQUIRED)
find_library(OPENEXR_CORE_LIBRARY OpenEXRCore REQUIRED)
find_library(BZIP2_LIBRARY bz2 REQUIRED)
find_library(JPEG_LIBRARY jpeg REQUIRED)
find_library(Z_LIBRARY z REQUIRED)
find_library(SPNG_LIBRARY spng REQUIRED)
target_include_directories(scntex_core SYSTEM PRIVATE ${OPENEXR_INCLUDE_DIR} ${IMATH_INCLUDE_DIR})
target_link_libraries(scntex_core PRIVATE ${OPENEXR_CORE_LIBRARY} ${BZIP2_LIBRARY} ${JPEG_LIBRARY} ${Z_LIBRARY}
                                          ${SPNG_LIBRARY})

# stb declares more than we use, and counts on signed arithmetic wrapping round.
set_source_files_properties(stb_decoders.c stb_encoders.c TARGET_DIRECTORY scntex_core
                            PROPERTIES COMPILE_OPTIONS "-Wno-unused-function;-fwrapv;-fno-sanitize=shift")

# Meshes
target_sources(scntex_core PRIVATE assimp_import.c assimp_process.c child.c mesh_assimp.c mesh_file.c mesh_glb.c
                                   mesh_obj.c mesh_ply.c mesh_screen.c ply_syntax.c)

# Assimp and Teem are slow to load, so they are opened by name when a file needs them.
pkg_check_modules(ASSIMP REQUIRED IMPORTED_TARGET GLOBAL assimp)
find_path(TEEM_INCLUDE_DIR teem/nrrd.h REQUIRED)
find_library(ASSIMP_LIBRARY assimp HINTS ${ASSIMP_LIBRARY_DIRS} REQUIRED)
find_library(TEEM_LIBRARY teem REQUIRED)
foreach(name ASSIMP TEEM)
  execute_process(COMMAND "${CMAKE_OBJDUMP}" -p "${${name}_LIBRARY}" OUTPUT_VARIABLE headers)
  if(NOT headers MATCHES "SONAME +([^\n]+)")
    message(FATAL_ERROR "${${name}_LIBRARY} is not a shared library")
  endif()
  set(SCNTEX_${name}_SONAME "${CMAKE_MATCH_1}" CACHE INTERNAL "")
  set_property(SOURCE assimp_process.c teem.c TARGET_DIRECTORY scntex_core
               APPEND PROPERTY COMPILE_DEFINITIONS SCNTEX_${name}_SONAME="${CMAKE_MATCH_1}")
endforeach()
target_include_directories(scntex_core SYSTEM PRIVATE ${ASSIMP_INCLUDE_DIRS} ${TEEM_INCLUDE_DIR})
target_sources(scntex_core PRIVATE shared_library.c teem.c)
