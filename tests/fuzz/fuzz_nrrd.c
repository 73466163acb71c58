// The NRRD reader: header and data.
#include "fuzz.h"
#include "io/volume/nrrd_header.h"
#include "io/volume/readers.h"

// Data files outside the scratch folder are none of the fuzzer's business.
static bool stays_in_folder(const scntex_bytes *input) {
    FILE *file = fmemopen(input->data, input->size, "r");
    EXPECT(file);
    scntex_nrrd_header header;
    scntex_read_nrrd_header(file, &header, NULL);
    fclose(file);
    bool stays = true;
    for (size_t i = 0; i < header.data_files.length; i++)
        stays &= header.data_files.data[i] != '/' && header.data_files.data[i] != '\\';
    scntex_text_free(&header.data_files);
    return stays;
}

void fuzz(scntex_bytes *input) {
    if (!stays_in_folder(input))
        return;
    put_file("a", input->data, input->size);
    scntex_volume_info info;
    scntex_error error = {0};
    expect_texture_or_error(scntex_read_nrrd("a", &(scntex_volume_load_options){0}, &info, &error), &error);
}
