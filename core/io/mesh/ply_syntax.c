#include "io/mesh/ply_syntax.h"

#include "base/memory.h"
#include "platform/file.h"
#include "platform/print.h"

#include <math.h>
#include <string.h>

struct ply_type {
    const char *name, *other_name;
    int size;
    enum { UNSIGNED, SIGNED, REAL } kind;
};

static const ply_type types[] = {
    {"char", "int8", 1, SIGNED},       {"uchar", "uint8", 1, UNSIGNED}, {"short", "int16", 2, SIGNED},
    {"ushort", "uint16", 2, UNSIGNED}, {"int", "int32", 4, SIGNED},     {"uint", "uint32", 4, UNSIGNED},
    {"float", "float32", 4, REAL},     {"double", "float64", 8, REAL},
};

static bool fail(const ply_parser *parser, const char *cause) {
    return scntex_fail(parser->error, SCNTEX_ERROR_FORMAT, "%s: %s", parser->path, cause);
}

static bool fail_truncated(const ply_parser *parser) {
    return fail(parser, "the file is cut short");
}

// Empty at the end of the line.
static const char *read_word(ply_parser *parser, char word[PLY_WORD_SIZE]) {
    parser->at += strspn(parser->at, " \t");
    size_t length = strcspn(parser->at, " \t\r\n"),
           kept = length < PLY_WORD_SIZE ? length : PLY_WORD_SIZE - 1;
    memcpy(word, parser->at, kept);
    word[kept] = '\0';
    parser->at += length;
    return word;
}

// Binary data may begin with the byte of a line feed, so a lone CR is told from CRLF by the first line.
static bool finish_line(ply_parser *parser, char line_end) {
    const char *found = memchr(parser->at, line_end, (size_t)(parser->end - parser->at));
    parser->at = found ? found + 1 : parser->end;
    return found || fail_truncated(parser);
}

static const ply_type *type_named(const char *name) {
    for (size_t i = 0; i < SCNTEX_COUNT_OF(types); i++)
        if (strcmp(name, types[i].name) == 0 || strcmp(name, types[i].other_name) == 0)
            return &types[i];
    return NULL;
}

static void read_format(ply_parser *parser) {
    char word[PLY_WORD_SIZE];
    read_word(parser, word);
    parser->encoding = strcmp(word, "ascii") == 0                  ? PLY_TEXT
                       : strcmp(word, "binary_little_endian") == 0 ? PLY_LITTLE_ENDIAN
                       : strcmp(word, "binary_big_endian") == 0    ? PLY_BIG_ENDIAN
                                                                   : PLY_UNKNOWN;
}

static bool read_element(ply_parser *parser) {
    if (parser->element_count == PLY_MAX_ELEMENTS)
        return fail(parser, "the header declares too many elements");
    ply_element *element = &parser->elements[parser->element_count++];
    char word[PLY_WORD_SIZE];
    double count;
    read_word(parser, element->name);
    if (!scntex_parse_number(read_word(parser, word), &count) || count < 0 || count != floor(count))
        return fail(parser, "an element's count is not a whole number");
    if (count > (double)(parser->end - parser->at))
        return scntex_fail(parser->error, SCNTEX_ERROR_FORMAT,
                           "%s: the file is cut short: it cannot hold %s of '%s'", parser->path, word,
                           element->name);
    element->count = (size_t)count;
    element->properties = &parser->properties[parser->property_count];
    return true;
}

static bool read_property(ply_parser *parser) {
    if (parser->element_count == 0 || parser->property_count == PLY_MAX_PROPERTIES)
        return fail(parser, "the header has a property outside an element, or too many");
    ply_property *property = &parser->properties[parser->property_count++];
    parser->elements[parser->element_count - 1].property_count++;
    char word[PLY_WORD_SIZE];
    bool is_list = strcmp(read_word(parser, word), "list") == 0;
    if (is_list) {
        property->length_type = type_named(read_word(parser, word));
        read_word(parser, word);
    }
    property->type = type_named(word);
    read_word(parser, property->name);
    return (property->type && (!is_list || property->length_type)) ||
           fail(parser, "a property's type is unknown");
}

// Exporters write stray lines, which are skipped; but skipping a declaration would shift the data.
static bool is_garbled(const char *word, const char *keyword) {
    return strstr(word, keyword) && strcmp(word, keyword) != 0;
}

static bool has_line_for_each_item(const ply_parser *parser) {
    size_t items = 0;
    for (size_t i = 0; i < parser->element_count; i++)
        items += parser->elements[i].property_count ? parser->elements[i].count : 0;
    for (const char *at = parser->at; items > 0 && *(at += strspn(at, " \t\r\n")); items--)
        at += strcspn(at, "\r\n");
    return items == 0;
}

void scntex_ply_finish_item(ply_parser *parser) {
    if (parser->has_rows)
        parser->at += strcspn(parser->at, "\r\n");
}

double scntex_ply_range(const ply_type *type) {
    return type->kind == REAL ? 1 : type->size == 2 ? UINT16_MAX : UINT8_MAX;
}

bool scntex_ply_open(ply_parser *parser, const char *path, const scntex_bytes *bytes, scntex_error *error) {
    const char *text = (const char *)bytes->data;
    *parser = (ply_parser){.path = path, .at = text, .end = text + bytes->size, .error = error};
    char word[PLY_WORD_SIZE];
    if (!scntex_equal_ignoring_case(read_word(parser, word), "ply"))
        return fail(parser, "not a PLY file: it does not begin with 'ply'");
    char line_end = parser->at[0] == '\r' && parser->at[1] != '\n' ? '\r' : '\n';
    while (finish_line(parser, line_end)) {
        if (strcmp(word, "end_header") == 0) {
            parser->has_rows = parser->encoding == PLY_TEXT && has_line_for_each_item(parser);
            return parser->encoding != PLY_UNKNOWN || fail(parser, "the header names no known format");
        }
        read_word(parser, word);
        if (strcmp(word, "format") == 0)
            read_format(parser);
        if (is_garbled(word, "element") || is_garbled(word, "property"))
            return fail(parser,
                        "a header line has stray characters, such as no-break spaces, at its keyword");
        if ((strcmp(word, "element") == 0 && !read_element(parser)) ||
            (strcmp(word, "property") == 0 && !read_property(parser)))
            break;
    }
    return false;
}

static double decode(uint64_t bits, const ply_type *type) {
    union {
        uint64_t bits;
        double value;
    } wide = {bits};
    union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)bits};
    if (type->kind == REAL)
        return type->size == sizeof wide ? wide.value : narrow.value;
    double range = ldexp(1, 8 * type->size), value = (double)bits;
    return type->kind == SIGNED && value >= range / 2 ? value - range : value;
}

static bool read_text_number(ply_parser *parser, double *value) {
    const char *start = parser->at + strspn(parser->at, " \t\r\n");
    if (start == parser->end)
        return fail_truncated(parser);
    *value = scntex_strtod(start, &parser->at);
    return parser->at != start || fail(parser, "there is text where a number should be");
}

bool scntex_ply_read_number(ply_parser *parser, const ply_type *type, double *value) {
    if (parser->encoding == PLY_TEXT)
        return read_text_number(parser, value);
    if (parser->end - parser->at < type->size)
        return fail_truncated(parser);
    uint64_t bits = 0;
    for (int i = 0; i < type->size; i++)
        bits = bits << 8 | (uint8_t)parser->at[parser->encoding == PLY_BIG_ENDIAN ? i : type->size - 1 - i];
    parser->at += type->size;
    *value = decode(bits, type);
    return true;
}

bool scntex_ply_read_whole(ply_parser *parser, const ply_type *type, uint32_t *value) {
    double number;
    if (!scntex_ply_read_number(parser, type, &number))
        return false;
    if (!(number >= 0 && number <= UINT32_MAX) || number != (uint32_t)number)
        return fail(parser, "an index or a list's length is negative or not whole");
    *value = (uint32_t)number;
    return true;
}
