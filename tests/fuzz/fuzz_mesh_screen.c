// The checks that come before Assimp.
#include "fuzz.h"
#include "io/mesh/readers.h"

void fuzz(scntex_bytes *input) {
    static const struct {
        const char *extension;
        bool (*screen)(scntex_mesh_file *file, scntex_error *error);
    } kinds[] = {{"obj", scntex_mesh_screen_obj},
                 {"stl", scntex_mesh_screen_stl},
                 {"gltf", scntex_mesh_screen_gltf},
                 {"glb", scntex_mesh_screen_gltf}};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        scntex_mesh_file file = {
            "a", kinds[i].extension, {malloc(input->size + 1), input->size}, &(scntex_mesh_options){0}};
        EXPECT(file.bytes.data);
        memcpy(file.bytes.data, input->data, input->size + 1);
        scntex_error error = {0};
        EXPECT(kinds[i].screen(&file, &error) || *error.message);
        free(file.bytes.data);
    }
}
