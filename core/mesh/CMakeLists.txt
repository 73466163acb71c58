target_sources(scntex_core PRIVATE assemble.c distance_field.c frames.c mesh.c names.c polygon.c record_set.c
                                   shapes.c topology.c triangle_tree.c)

# The mesh formats.
pkg_check_modules(ASSIMP REQUIRED IMPORTED_TARGET GLOBAL assimp)
target_link_libraries(scntex_core PRIVATE PkgConfig::ASSIMP)
target_sources(scntex_core PRIVATE ../io/assimp_import.c ../io/mesh_assimp.c ../io/mesh_file.c ../io/mesh_ply.c
                                   ../io/mesh_screen.c ../io/ply_syntax.c)
