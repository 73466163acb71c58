// Stand-ins for the formats whose libraries were not there when scntex was built.
#include "io/absent.h"
#include "io/mesh/readers.h"
#include "io/mesh/writers.h"

#if defined(SCNTEX_WITHOUT_ASSIMP) || defined(SCNTEX_WITHOUT_JANSSON)
static scntex_mesh *refuse(const scntex_mesh_file *file, const char *library, scntex_error *error) {
    (void)scntex_fail_absent(library, "read this kind of mesh", error);
    scntex_blame_file(file->path, error);
    return NULL;
}
#endif

#ifdef SCNTEX_WITHOUT_ASSIMP
scntex_mesh *scntex_mesh_read_assimp(const scntex_mesh_file *file, scntex_error *error) {
    return refuse(file, "Assimp", error);
}
#endif

#ifdef SCNTEX_WITHOUT_JANSSON
static scntex_mesh *refuse_to_read_gltf(const scntex_mesh_file *file, scntex_error *error) {
    return refuse(file, "Jansson", error);
}

static bool refuse_to_write_gltf(const scntex_mesh_export *export, scntex_output *output,
                                 scntex_error *error) {
    (void)export, (void)output;
    return scntex_fail_absent("Jansson", "write glTF", error);
}

const scntex_mesh_reader scntex_gltf_reader = {.read = refuse_to_read_gltf};
const scntex_mesh_writer scntex_glb_writer = {refuse_to_write_gltf};
#endif

#ifdef SCNTEX_WITHOUT_MESHOPTIMIZER
#include "io/mesh/gltf/document.h"

bool scntex_gltf_decompress(const json_t *packing, gltf_view packed, gltf_view *view, scntex_error *error) {
    (void)packing, (void)packed, (void)view;
    return scntex_fail_absent("meshoptimizer", "read glTF with meshopt compression", error);
}
#endif
