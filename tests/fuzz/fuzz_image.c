// Our handling of every image format, and the libraries behind it.
#include "fuzz.h"
#include "io/image/decoder.h"

void fuzz(scntex_bytes *input) {
    scntex_sample_type type;
    scntex_error error = {0};
    // The input's size chooses whether colour profiles are read, and whether its name makes it an .r16.
    scntex_srgb_decoding decoding = input->size % 4 ? SCNTEX_SRGB_IF_INTEGER : SCNTEX_SRGB_NEVER;
    const char *name = input->size % 32 == 0 ? "a_4x8.r16" : "";
    expect_texture_or_error(scntex_decode_image(input, name, decoding, &type, &error), &error);
}
