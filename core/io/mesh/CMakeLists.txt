scntex_optional_library(ASSIMP FOR "reading STL, FBX, Collada and 3DS" LIBRARY assimp HEADER assimp/cimport.h
                        OPENED_BY assimp_process.c SOURCES assimp_axes.c assimp_import.c assimp_scene.c
                        STAND_IN absent_formats.c)
scntex_optional_library(JANSSON FOR "glTF" LIBRARY jansson HEADER jansson.h STAND_IN absent_formats.c)

scntex_add_core_folders(3mf)
if(SCNTEX_HAS_JANSSON)
  scntex_add_core_folders(gltf)
else()
  target_sources(scntex_core PRIVATE gltf/material.c) # for the public list of glTF's maps
endif()
