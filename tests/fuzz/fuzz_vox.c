// The .vox reader. The last byte of the version chooses the model.
#include "fuzz.h"
#include "io/volume/readers.h"

void fuzz(scntex_bytes *input) {
    scntex_volume_load_options options = {.model = input->size > 7 ? input->data[7] : 0};
    scntex_volume_info info;
    scntex_error error = {0};
    expect_texture_or_error(scntex_decode_vox(input, &options, &info, &error), &error);
}
