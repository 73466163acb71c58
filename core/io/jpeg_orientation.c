#include "io/image_decoder.h"

#include "io/byte_order.h"

enum { MARKER_EXIF = 0xffe1, MARKER_SCAN = 0xffda, TAG_ORIENTATION = 0x112, ENTRY_SIZE = 12 };

#define EXIF_NAME "Exif\0"

// A number in a TIFF block, or 0 past its end.
static size_t tiff_number(const uint8_t *tiff, size_t size, size_t at, size_t length) {
    if (at > size || length > size - at)
        return 0;
    return (tiff[0] == 'I' ? scntex_load_little : scntex_load_big)(tiff + at, length);
}

static size_t orientation_in_tiff(const uint8_t *tiff, size_t size) {
    size_t directory = tiff_number(tiff, size, 4, 4), entries = tiff_number(tiff, size, directory, 2);
    for (size_t i = 0, entry = directory + 2; i < entries; i++, entry += ENTRY_SIZE)
        if (tiff_number(tiff, size, entry, 2) == TAG_ORIENTATION)
            return tiff_number(tiff, size, entry + 8, 2);
    return 0;
}

static size_t orientation_code(const scntex_bytes *file) {
    for (size_t at = 2; at + 4 <= file->size;) {
        const uint8_t *segment = file->data + at;
        size_t marker = scntex_load_big(segment, 2), size = 2 + scntex_load_big(segment + 2, 2);
        size_t head = 4 + sizeof EXIF_NAME;
        if (marker == MARKER_SCAN || size > file->size - at)
            break;
        if (marker == MARKER_EXIF && size > head && memcmp(segment + 4, EXIF_NAME, sizeof EXIF_NAME) == 0)
            return orientation_in_tiff(segment + head, size - head);
        at += size;
    }
    return 0;
}

// Codes 1 to 4 start from the corners clockwise from the top left, and 5 to 8 are the same, transposed.
scntex_orientation scntex_jpeg_orientation(const scntex_bytes *file) {
    size_t code = orientation_code(file), corner = (code - 1) % 4;
    if (code < 1 || code > 8)
        return (scntex_orientation){0};
    return (scntex_orientation){code > 4, .from_right = corner == 1 || corner == 2,
                                .from_bottom = corner >= 2};
}
