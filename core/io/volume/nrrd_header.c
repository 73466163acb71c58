#include "io/volume/nrrd_header.h"

#include "base/memory.h"
#include "io/volume/slice_names.h"
#include "platform/path.h"
#include "platform/print.h"

#include <scntex/texture.h>

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_NUMBER_WIDTH = 32 };

#define BLANKS " \t"

// The kinds of axis that could be a texture's channels.
static const char KINDS_OF_PARTS[] =
    ",list,point,vector,contravariant-vector,covariant-vector,normal,stub,scalar,complex,2-vector,3-vector,"
    "4-vector,3-gradient,3-normal,quaternion,3-color,4-color,rgb-color,rgbcolor,rgb,hsv-color,hsvcolor,hsv,"
    "xyz-color,rgba-color,rgbacolor,rgba,2d-symmetric-matrix,2d-sym-matrix,2d-symmetric-tensor,2d-sym-tensor,"
    "2d-masked-symmetric-matrix,2d-masked-sym-matrix,2d-masked-symmetric-tensor,2d-masked-sym-tensor,2d-"
    "matrix,2d-tensor,";

typedef struct parser {
    scntex_nrrd_header *header;
    long long dimension;
    bool has_endian;
    bool listing; // the remaining lines name data files
} parser;

// Reads a whole number and the blanks after it.
static bool take_integer(const char **text, long long least, long long greatest, long long *value) {
    char *end = NULL;
    *value = strtoll(*text, &end, 10);
    bool valid = end != *text && (!*end || strchr(BLANKS, *end)) && *value >= least && *value <= greatest;
    *text = end + strspn(end, BLANKS);
    return valid;
}

static bool is_integer(const char *text, long long least, long long greatest, long long *value) {
    return take_integer(&text, least, greatest, value) && !*text;
}

static bool is_spelled(const char *spellings, const char *word) {
    return scntex_nrrd_is_spelled(spellings, word, strlen(word));
}

static bool parse_encoding(scntex_nrrd_header *header, const char *value) {
    static const char *const SPELLINGS[] = {[SCNTEX_NRRD_RAW] = ",raw,",
                                            [SCNTEX_NRRD_TEXT] = ",txt,text,ascii,",
                                            [SCNTEX_NRRD_HEX] = ",hex,",
                                            [SCNTEX_NRRD_GZIP] = ",gz,gzip,",
                                            [SCNTEX_NRRD_BZIP2] = ",bz2,bzip2,"};
    for (header->encoding = SCNTEX_NRRD_RAW; header->encoding < SCNTEX_COUNT_OF(SPELLINGS);
         header->encoding++)
        if (is_spelled(SPELLINGS[header->encoding], value))
            return true;
    return false;
}

static bool parse_sizes(scntex_nrrd_header *header, const char *value) {
    for (header->axes = 0; *value; header->axes++) {
        long long size = 0;
        if (header->axes == SCNTEX_NRRD_MAX_AXES || !take_integer(&value, 1, LLONG_MAX, &size))
            return false;
        header->sizes[header->axes] = (size_t)size;
    }
    return true;
}

static bool parse_kinds(scntex_nrrd_header *header, const char *value) {
    for (size_t axis = 0; *value && axis < SCNTEX_NRRD_MAX_AXES; axis++) {
        size_t length = strcspn(value, BLANKS);
        header->holds_parts[axis] = scntex_nrrd_is_spelled(KINDS_OF_PARTS, value, length);
        value += length + strspn(value + length, BLANKS);
    }
    return true;
}

static bool add_data_file(scntex_nrrd_header *header, const char *name) {
    scntex_text_append_bytes(&header->data_files, name, strlen(name) + 1);
    return ++header->data_file_count <= SCNTEX_MAX_TEXTURE_SIDE;
}

// "slice%03d.raw FIRST LAST STEP", and perhaps a dimension. False, with nothing added, for anything else.
static bool add_numbered_files(scntex_nrrd_header *header, const char *value) {
    scntex_name_pattern pattern;
    if (!scntex_pattern_from_placeholder(value, &pattern) || value[pattern.prefix_length] != '%')
        return false;
    const char *flags = value + pattern.prefix_length + 1;
    int suffix_length = (int)strcspn(pattern.suffix, BLANKS);
    const char *numbers = pattern.suffix + suffix_length;
    long long width = strtoll(flags, NULL, 10), first = 0, last = 0, step = 0;
    if (width > MAX_NUMBER_WIDTH || strlen(value) > SCNTEX_PATH_SIZE ||
        !take_integer(&numbers, INT_MIN, INT_MAX, &first) ||
        !take_integer(&numbers, INT_MIN, INT_MAX, &last) ||
        !take_integer(&numbers, INT_MIN, INT_MAX, &step) || step == 0 || (last - first) * step < 0)
        return false;
    for (long long i = 0; i <= (last - first) / step; i++) {
        scntex_text_printf(&header->data_files, *flags == '0' ? "%.*s%0*lld%.*s" : "%.*s%*lld%.*s",
                           (int)pattern.prefix_length, value, (int)width, first + i * step, suffix_length,
                           pattern.suffix);
        if (!add_data_file(header, ""))
            break;
    }
    return true;
}

static bool parse_data_file(parser *state, const char *value) {
    state->listing = strncmp(value, "LIST", 4) == 0 && (!value[4] || strchr(BLANKS, value[4]));
    if (!state->listing && !add_numbered_files(state->header, value))
        add_data_file(state->header, value);
    return *value && state->header->data_file_count <= SCNTEX_MAX_TEXTURE_SIDE;
}

// Fields that describe the space around the data, and so do not change it, are passed over.
static bool parse_field(parser *state, const char *field, size_t length, const char *value) {
    scntex_nrrd_header *header = state->header;
    if (scntex_nrrd_is_spelled(",type,", field, length)) {
        header->type = scntex_nrrd_type_named(value);
        return header->type != NULL;
    }
    if (scntex_nrrd_is_spelled(",endian,", field, length)) {
        header->big_endian = is_spelled(",big,", value);
        state->has_endian = is_spelled(",big,little,", value);
        return state->has_endian;
    }
    if (scntex_nrrd_is_spelled(",encoding,", field, length))
        return parse_encoding(header, value);
    if (scntex_nrrd_is_spelled(",dimension,", field, length))
        return is_integer(value, 1, SCNTEX_NRRD_MAX_AXES, &state->dimension);
    if (scntex_nrrd_is_spelled(",sizes,", field, length))
        return parse_sizes(header, value);
    if (scntex_nrrd_is_spelled(",kinds,", field, length))
        return parse_kinds(header, value);
    if (scntex_nrrd_is_spelled(",line skip,lineskip,", field, length))
        return is_integer(value, 0, INT_MAX, &header->line_skip);
    if (scntex_nrrd_is_spelled(",byte skip,byteskip,", field, length))
        return is_integer(value, -1, LLONG_MAX, &header->byte_skip);
    return !scntex_nrrd_is_spelled(",data file,datafile,", field, length) || parse_data_file(state, value);
}

// A key may hold colons, and the value of a field may hold ":=".
static bool is_key_and_value(const char *line) {
    const char *key_end = strstr(line, ":="), *field_end = strstr(line, ": ");
    return key_end && (!field_end || key_end < field_end);
}

static bool parse_line(parser *state, const char *line, scntex_error *error) {
    if (state->listing)
        return add_data_file(state->header, line) ||
               scntex_fail(error, SCNTEX_ERROR_LIMIT, "the data files are past the limit of %d",
                           SCNTEX_MAX_TEXTURE_SIDE);
    const char *colon = strchr(line, ':');
    if (*line == '#' || is_key_and_value(line))
        return true;
    return (colon &&
            parse_field(state, line, (size_t)(colon - line), colon + 1 + strspn(colon + 1, BLANKS))) ||
           scntex_fail(error, SCNTEX_ERROR_FORMAT,
                       "the NRRD header has a line that cannot be used: \"%.80s\"", line);
}

// Gives the line without its end and the blanks before that; it is empty at the end of the file.
static bool read_line(FILE *file, size_t *budget, scntex_text *line, scntex_error *error) {
    scntex_text_truncate(line, 0);
    size_t kept = 0;
    for (int next; (next = getc(file)) != EOF && next != '\n';) {
        if (--*budget == 0)
            return scntex_fail(error, SCNTEX_ERROR_LIMIT, "the NRRD header is past the limit of %d bytes",
                               SCNTEX_NRRD_MAX_HEADER);
        scntex_text_append_bytes(line, &(char){(char)next}, 1);
        kept = strchr(BLANKS "\r", next) ? kept : line->length;
    }
    scntex_text_truncate(line, kept);
    return scntex_text_check(line, error);
}

static bool check_complete(const parser *state, scntex_error *error) {
    const scntex_nrrd_header *header = state->header;
    bool binary = header->encoding != SCNTEX_NRRD_TEXT && header->type && header->type->size > 1;
    const char *missing = !header->type                  ? "type"
                          : !state->dimension            ? "dimension"
                          : !header->axes                ? "sizes"
                          : !header->encoding            ? "encoding"
                          : binary && !state->has_endian ? "endian"
                                                         : NULL;
    if (missing)
        return scntex_fail(error, SCNTEX_ERROR_FORMAT, "the NRRD header is cut short or lacks \"%s\"",
                           missing);
    if (header->axes != (size_t)state->dimension)
        return scntex_fail(error, SCNTEX_ERROR_FORMAT, "the NRRD header gives %zu sizes for %lld dimensions",
                           header->axes, state->dimension);
    if (header->byte_skip < 0 &&
        (header->encoding == SCNTEX_NRRD_TEXT || header->encoding == SCNTEX_NRRD_HEX))
        return scntex_fail(error, SCNTEX_ERROR_FORMAT,
                           "a NRRD's \"byte skip\" can be -1 only with raw or compressed data");
    return !header->data_files.failed || scntex_fail_memory(error);
}

static bool is_first_line(const char *line) {
    return strncmp(line, "NRRD", 4) == 0 || strncmp(line, "\xef\xbb\xbfNRRD", 7) == 0;
}

bool scntex_read_nrrd_header(FILE *file, scntex_nrrd_header *header, scntex_error *error) {
    *header = (scntex_nrrd_header){0};
    parser state = {.header = header};
    size_t budget = SCNTEX_NRRD_MAX_HEADER;
    scntex_text line = {0};
    bool done =
        read_line(file, &budget, &line, error) &&
        (is_first_line(line.data) || scntex_fail(error, SCNTEX_ERROR_FORMAT, "it is not a NRRD file"));
    while (done && line.length > 0)
        done = read_line(file, &budget, &line, error) &&
               (line.length == 0 || parse_line(&state, line.data, error));
    scntex_text_free(&line);
    return done && check_complete(&state, error);
}
