target_sources(scntex_core PRIVATE file.c output.c text.c text_encoding.c)

# Writing images and volumes
target_sources(scntex_core PRIVATE deflate.c exr_encoder.c image_save.c image_writer.c nrrd_writer.c png_encoder.c
                                   quantise.c stb_encoders.c)
find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
find_library(DEFLATE_LIBRARY deflate REQUIRED)
target_include_directories(scntex_core SYSTEM PRIVATE ${STB_INCLUDE_DIR})
target_link_libraries(scntex_core PRIVATE ${DEFLATE_LIBRARY})
# stb's own code is not ours to warn about, and shifts signed bits about as if they were unsigned.
set_source_files_properties(stb_encoders.c TARGET_DIRECTORY scntex_core
                            PROPERTIES COMPILE_OPTIONS "-Wno-unused-function;-fwrapv;-fno-sanitize=shift")

pkg_check_modules(ASSIMP REQUIRED IMPORTED_TARGET GLOBAL assimp)
target_link_libraries(scntex_core PRIVATE PkgConfig::ASSIMP)
target_sources(scntex_core PRIVATE assimp_import.c mesh_assimp.c mesh_file.c mesh_glb.c mesh_obj.c mesh_ply.c
                                   mesh_screen.c ply_syntax.c)
