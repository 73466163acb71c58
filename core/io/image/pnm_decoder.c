// The Netpbm formats: PBM, PGM and PPM as text or bytes, PAM, and PFM for floats.
#include "io/image/decoder.h"

#include "io/image/cursor.h"

#include <stdlib.h>

enum { EXIF_UPSIDE_DOWN = 4 };

typedef struct word {
    char text[48];
} word;

typedef struct pnm_header {
    int64_t width, height, channels, greatest;
    bool is_text, is_bitmap, is_float, is_little_endian;
} pnm_header;

static bool is_space(uint8_t character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
}

static void skip_line(scntex_cursor *from) {
    while (from->left > 0 && *from->at != '\n' && *from->at != '\r')
        scntex_take(from, 1);
}

static void skip_blanks(scntex_cursor *from) {
    while (from->left > 0 && (is_space(*from->at) || *from->at == '#'))
        *from->at == '#' ? skip_line(from) : (void)scntex_take(from, 1);
}

static word next_word(scntex_cursor *from) {
    word next = {""};
    skip_blanks(from);
    from->overrun |= from->left == 0;
    for (size_t i = 0; i + 1 < sizeof next.text && from->left > 0 && !is_space(*from->at) && *from->at != '#';
         i++)
        next.text[i] = (char)scntex_take_big(from, 1);
    return next;
}

// -1 for a word that is no whole number.
static int64_t next_number(scntex_cursor *from) {
    word next = next_word(from);
    return *next.text && !next.text[strspn(next.text, "0123456789")] ? strtoll(next.text, NULL, 10) : -1;
}

static void read_pam_header(scntex_cursor *from, pnm_header *header) {
    for (word key; key = next_word(from), !from->overrun && strcmp(key.text, "ENDHDR") != 0;) {
        int64_t *value = strcmp(key.text, "WIDTH") == 0    ? &header->width
                         : strcmp(key.text, "HEIGHT") == 0 ? &header->height
                         : strcmp(key.text, "DEPTH") == 0  ? &header->channels
                         : strcmp(key.text, "MAXVAL") == 0 ? &header->greatest
                                                           : NULL;
        if (value)
            *value = next_number(from);
        else
            skip_line(from);
    }
}

static pnm_header read_header(scntex_cursor *from) {
    char kind = (char)(scntex_take_big(from, 2) & UINT8_MAX);
    pnm_header header = {.channels = strchr("36F", kind) ? 3 : 1,
                         .greatest = 1,
                         .is_text = kind <= '3',
                         .is_bitmap = kind == '1' || kind == '4',
                         .is_float = kind == 'f' || kind == 'F'};
    if (kind == '7') {
        read_pam_header(from, &header);
    } else {
        header.width = next_number(from);
        header.height = next_number(from);
        if (header.is_float) // of the scale, only the sign has a meaning that programs agree on
            header.is_little_endian = next_word(from).text[0] == '-';
        else if (!header.is_bitmap)
            header.greatest = next_number(from);
    }
    if (scntex_cursor_starts_with(*from, "#"))
        skip_line(from);
    scntex_take(from, 1); // the one blank before the pixels
    return header;
}

static size_t row_size_of(const pnm_header *header) {
    size_t count = (size_t)(header->width * header->channels);
    return header->is_bitmap ? (count + 7) / 8
                             : count * (header->is_float               ? 4
                                        : header->greatest > UINT8_MAX ? 2
                                                                       : 1);
}

// The digits of a bitmap need no blanks between them.
static int64_t next_level(scntex_cursor *from, const pnm_header *header) {
    if (!header->is_bitmap)
        return next_number(from);
    skip_blanks(from);
    return (int64_t)scntex_take_big(from, 1) - '0';
}

static float float_at(const uint8_t *bytes, bool is_little_endian) {
    uint32_t bits = (uint32_t)(is_little_endian ? scntex_load_little : scntex_load_big)(bytes, 4);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static bool read_row(scntex_cursor *from, const pnm_header *header, int y, scntex_texture *texture) {
    const uint8_t *row = scntex_take(from, header->is_text ? 0 : row_size_of(header)).at;
    unsigned bits = header->is_bitmap ? 1 : header->greatest > UINT8_MAX ? 16 : 8;
    size_t channels = (size_t)texture->channels;
    for (size_t i = 0; !from->overrun && i < (size_t)texture->width * channels; i++) {
        float *value = scntex_row_from_top(texture, (int)(i % channels), y) + i / channels;
        if (header->is_float) {
            *value = float_at(row + 4 * i, header->is_little_endian);
            continue;
        }
        int64_t level = header->is_text ? next_level(from, header) : scntex_packed_value(row, i, bits);
        if (level < 0 || level > header->greatest)
            return false;
        *value = header->is_bitmap ? (float)!level : (float)level / (float)header->greatest;
    }
    return !from->overrun;
}

static bool decode_pnm_file(const scntex_bytes *file, scntex_stored_image *image, scntex_error *error) {
    scntex_cursor rest = scntex_cursor_over(file->data, file->size);
    pnm_header header = read_header(&rest);
    bool done = !rest.overrun && header.width > 0 && header.height > 0 && header.channels >= 1 &&
                header.channels <= 4 && header.greatest >= 1 && header.greatest <= UINT16_MAX;
    if (done && !scntex_create_stored(image, header.width, header.height, (int)header.channels, false, error))
        return false;
    image->type = (scntex_sample_type){!header.is_float, header.is_float               ? 32
                                                         : header.is_bitmap            ? 1
                                                         : header.greatest > UINT8_MAX ? 16
                                                                                       : 8};
    image->orientation = header.is_float ? EXIF_UPSIDE_DOWN : 0;
    for (int y = 0; done && y < header.height; y++)
        done = read_row(&rest, &header, y, image->texture);
    return done || (rest.overrun ? scntex_fail_cut_short("PNM", error)
                                 : scntex_fail_damaged("PNM", "a bad number", error));
}

static bool is_of_kind(const scntex_bytes *file, const char *kinds) {
    return file->size > 2 && file->data[0] == 'P' && file->data[1] && strchr(kinds, file->data[1]) &&
           (is_space(file->data[2]) || file->data[2] == '#');
}

static bool looks_like_pnm(const scntex_bytes *file) {
    return is_of_kind(file, "123456");
}

static bool looks_like_pam_or_pfm(const scntex_bytes *file) {
    return is_of_kind(file, "7fF");
}

const scntex_image_decoder scntex_pnm_decoder = {.decode = decode_pnm_file, .recognises = looks_like_pnm};

const scntex_image_decoder scntex_pam_decoder = {.decode = decode_pnm_file,
                                                 .recognises = looks_like_pam_or_pfm};
