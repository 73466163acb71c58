// Every mesh reader of our own, and the tidying of the mesh that it gives. Assimp is not ours to fuzz.
#include "fuzz.h"
#include "io/mesh/readers.h"

void fuzz(scntex_bytes *input) {
    SCNTEX_FOR_EACH_FORMAT (format) {
        if (!format->mesh_reader || format->mesh_reader->read == scntex_mesh_read_assimp)
            continue;
        char name[64];
        snprintf(name, sizeof name, "a.%s", format->extensions[0]);
        // A reader may hand content that is not its own to Assimp.
        if (format->signatures[0] && !scntex_format_has_signature(format, input))
            continue;
        put_file(name, input->data, input->size);
        scntex_error error = {0};
        scntex_mesh *mesh = scntex_mesh_load(name, &(scntex_mesh_options){0}, &error);
        EXPECT(mesh || *error.message);
        scntex_mesh_destroy(mesh);
    }
}
