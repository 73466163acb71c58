// A glTF file all the way through: read, laid out, and written back whole.
#include "fuzz.h"
#include "graph/look.h"
#include "platform/search.h"

#include <scntex/mesh.h>

enum { FEW_TRIANGLES = 2000 };

void fuzz(scntex_bytes *input) {
    if (scntex_find_bytes(input->data, input->size, "draco", 5))
        return;
    put_file("a.glb", input->data, input->size);
    for (int unwrap = 0; unwrap < 2; unwrap++) {
        scntex_error error = {0};
        scntex_mesh *mesh = scntex_mesh_load("a.glb", NULL, &error);
        EXPECT(mesh || *error.message);
        if (mesh && mesh->triangle_count < FEW_TRIANGLES &&
            scntex_mesh_lay_out(mesh, &(scntex_layout_options){.unwrap = unwrap}, &error)) {
            scntex_look look;
            scntex_look_from_material(&look, NULL);
            EXPECT(scntex_look_save_mesh(&look, mesh, NULL, NULL, "b.glb", &error) || *error.message);
        }
        scntex_mesh_destroy(mesh);
    }
}
