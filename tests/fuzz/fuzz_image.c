// Our handling of every image format, and the libraries behind it.
#include "fuzz.h"
#include "io/image/decoder.h"

void fuzz(scntex_bytes *input) {
    scntex_sample_type type;
    scntex_error error = {0};
    expect_texture_or_error(scntex_decode_image(input, SCNTEX_SRGB_NEVER, &type, &error), &error);
}
