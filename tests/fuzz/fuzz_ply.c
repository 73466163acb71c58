// The PLY reader, and the tidying of the mesh that it gives.
#include "fuzz.h"

#include <scntex/mesh.h>

void fuzz(scntex_bytes *input) {
    // Other content would go to Assimp, which is not ours to fuzz.
    if (!scntex_starts_with(input, "ply"))
        return;
    put_file("a.ply", input->data, input->size);
    scntex_error error = {0};
    scntex_mesh *mesh = scntex_mesh_load("a.ply", &(scntex_mesh_options){0}, &error);
    EXPECT(mesh || *error.message);
    scntex_mesh_destroy(mesh);
}
