// The checks that come before Assimp.
#include "fuzz.h"
#include "io/mesh/readers.h"

void fuzz(scntex_bytes *input) {
    SCNTEX_FOR_EACH_FORMAT (format) {
        if (!format->mesh_reader || !format->mesh_reader->screen)
            continue;
        scntex_mesh_file file = {.path = "a",
                                 format->extensions[0],
                                 {malloc(input->size + 1), input->size},
                                 &(scntex_mesh_options){0}};
        EXPECT(file.bytes.data);
        memcpy(file.bytes.data, input->data, input->size + 1);
        scntex_error error = {0};
        EXPECT(format->mesh_reader->screen(&file, &error) || *error.message);
        free(file.bytes.data);
    }
}
