// Saving a whole volume.
#include "io/volume/writer.h"

#include <scntex/volume_file.h>

// A name that stands for no format gets a NRRD.
bool scntex_volume_save(const scntex_texture *volume, const char *path, scntex_error *error) {
    const scntex_file_format *format =
        scntex_format_of_path(SCNTEX_VOLUME_FILE, scntex_format_is_written, path);
    if (!format)
        format = scntex_format_of_path(SCNTEX_VOLUME_FILE, scntex_format_is_written, "any.nrrd");
    scntex_output *output = scntex_output_open(path, error);
    bool done = output && format->volume_writer->write(volume, output, error) &&
                scntex_output_commit(&output, 1, error);
    scntex_output_close(output);
    return done;
}
