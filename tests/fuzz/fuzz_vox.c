// Every volume format that is decoded from memory. The last byte of a .vox's version chooses the model.
#include "fuzz.h"
#include "io/volume/readers.h"

void fuzz(scntex_bytes *input) {
    scntex_volume_load_options options = {.model = input->size > 7 ? input->data[7] : 0};
    SCNTEX_FOR_EACH_FORMAT (format) {
        scntex_volume_info info;
        scntex_error error = {0};
        if (format->volume_reader && format->volume_reader->decode)
            expect_texture_or_error(format->volume_reader->decode(input, &options, &info, &error), &error);
    }
}
