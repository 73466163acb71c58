// The table of file formats. The loaders and savers, the command's options and all messages read it.
#ifndef SCNTEX_IO_FORMATS_H
#define SCNTEX_IO_FORMATS_H

#include "platform/file.h"

#include <scntex/image_file.h>

typedef enum scntex_file_kind { SCNTEX_IMAGE_FILE, SCNTEX_VOLUME_FILE, SCNTEX_MESH_FILE } scntex_file_kind;

// What a format's own file defines. The headers under image/, volume/ and mesh/ describe them.
typedef struct scntex_image_decoder scntex_image_decoder;
typedef struct scntex_image_encoder scntex_image_encoder;
typedef struct scntex_volume_reader scntex_volume_reader;
typedef struct scntex_volume_writer scntex_volume_writer;
typedef struct scntex_mesh_reader scntex_mesh_reader;
typedef struct scntex_mesh_writer scntex_mesh_writer;

#define SCNTEX_MAX_FORMATS 64
#define SCNTEX_MAX_ALIASES 4

typedef struct scntex_file_format {
    scntex_file_kind kind;
    const char *name;  // as for --format
    const char *title; // for people
    // In lower case, with no dot. Files get the first, and an extension stands for the first row that has it.
    const char *extensions[SCNTEX_MAX_ALIASES];
    // A file starts with one of these. A format with none is loose: other files may pass for it.
    const char *signatures[SCNTEX_MAX_ALIASES];

    // Those of its kind; either may be NULL.
    const scntex_image_decoder *decoder;
    const scntex_image_encoder *encoder;
    const scntex_volume_reader *volume_reader;
    const scntex_volume_writer *volume_writer;
    const scntex_mesh_reader *mesh_reader;
    const scntex_mesh_writer *mesh_writer;

    // Of an image that is written.
    const char *note; // optional, for --help
    bool integer;     // holds 0 to 1 only
    bool alpha;       // else the alpha of a 2- or 4-channel image is left out
} scntex_file_format;

// A scntex_image_format is the number of its row.
extern const scntex_file_format scntex_file_formats[];
extern const size_t scntex_file_format_count;

#define SCNTEX_FOR_EACH_FORMAT(format)                             \
    for (const scntex_file_format *(format) = scntex_file_formats; \
         (format) < scntex_file_formats + scntex_file_format_count; (format)++)

typedef bool scntex_format_test(const scntex_file_format *format);
scntex_format_test scntex_format_is_read, scntex_format_is_written;

bool scntex_format_has_extension(const scntex_file_format *format, const char *path);
bool scntex_format_has_signature(const scntex_file_format *format, const scntex_bytes *start);

// The first row that fits, or NULL. Case is ignored.
const scntex_file_format *scntex_format_of_path(scntex_file_kind kind, scntex_format_test *test,
                                                const char *path);
const scntex_file_format *scntex_format_of_signature(scntex_file_kind kind, const scntex_bytes *start);

static inline scntex_image_format scntex_image_format_of_row(const scntex_file_format *format) {
    return (scntex_image_format)(format - scntex_file_formats);
}

typedef enum scntex_format_wording {
    SCNTEX_BY_TITLE,
    SCNTEX_BY_EXTENSION,
    SCNTEX_BY_NAME
} scntex_format_wording;

typedef struct scntex_format_list {
    char text[512];
} scntex_format_list;

// For messages: "PNG, TGA or JPEG", ".png, .tga or .jpg", or "png (its note), png16 or tga".
scntex_format_list scntex_list_formats(scntex_file_kind kind, scntex_format_test *test,
                                       scntex_format_wording wording);

#endif
