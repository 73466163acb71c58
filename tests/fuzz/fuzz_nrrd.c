// The NRRD reader: header and data.
#include "fuzz.h"
#include "io/reach.h"

void fuzz(scntex_bytes *input) {
    // Data files outside the scratch folder are none of the fuzzer's business.
    const scntex_reach reach = {.script_folder = "."};
    put_file("a.nrrd", input->data, input->size);
    scntex_error error = {0};
    expect_texture_or_error(scntex_volume_load_within(&reach, "a.nrrd", NULL, NULL, &error), &error);
}
