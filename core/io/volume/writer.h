// What a file format gives for saving a volume.
#ifndef SCNTEX_IO_VOLUME_WRITER_H
#define SCNTEX_IO_VOLUME_WRITER_H

#include "io/formats.h"
#include "platform/output.h"

struct scntex_volume_writer {
    bool (*write)(const scntex_texture *volume, scntex_output *output, scntex_error *error);
};

#endif
