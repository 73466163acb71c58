set(shaders "${PROJECT_SOURCE_DIR}/shaders")
file(GLOB_RECURSE shader_files CONFIGURE_DEPENDS "${shaders}/*.glsl" "${shaders}/*.vert" "${shaders}/*.frag")
scntex_embed(scntex_core scntex_shader_files "${shaders}" ${shader_files})
