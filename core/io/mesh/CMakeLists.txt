pkg_check_modules(ASSIMP REQUIRED IMPORTED_TARGET GLOBAL assimp)
find_library(ASSIMP_LIBRARY assimp HINTS ${ASSIMP_LIBRARY_DIRS} REQUIRED)
target_include_directories(scntex_core SYSTEM PRIVATE ${ASSIMP_INCLUDE_DIRS})
scntex_open_by_name(ASSIMP assimp_process.c)

scntex_add_core_folders(3mf gltf)
