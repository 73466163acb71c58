// The syntax of PLY: a header that declares elements, then their numbers as text or in either byte order.
#ifndef SCNTEX_IO_MESH_PLY_SYNTAX_H
#define SCNTEX_IO_MESH_PLY_SYNTAX_H

#include "platform/file.h"

enum { PLY_MAX_ELEMENTS = 32, PLY_MAX_PROPERTIES = 512, PLY_WORD_SIZE = 64 };

typedef struct ply_type ply_type;

typedef struct ply_property {
    char name[PLY_WORD_SIZE];
    const ply_type *type;
    const ply_type *length_type; // NULL unless it is a list
} ply_property;

typedef struct ply_element {
    char name[PLY_WORD_SIZE];
    size_t count; // no more than the file has bytes
    const ply_property *properties;
    size_t property_count;
} ply_element;

typedef struct ply_parser {
    const char *path;
    const char *at, *end;
    enum { PLY_UNKNOWN, PLY_TEXT, PLY_LITTLE_ENDIAN, PLY_BIG_ENDIAN } encoding;
    ply_element elements[PLY_MAX_ELEMENTS];
    ply_property properties[PLY_MAX_PROPERTIES];
    size_t element_count, property_count;
    bool has_rows; // it is text, with a line for each item
    scntex_error *error;
} ply_parser;

// Reads the header. A zero must follow the bytes.
bool scntex_ply_open(ply_parser *parser, const char *path, const scntex_bytes *bytes, scntex_error *error);
bool scntex_ply_read_number(ply_parser *parser, const ply_type *type, double *value);
// Reads a list's length or an index: a whole number that fits in 32 bits.
bool scntex_ply_read_whole(ply_parser *parser, const ply_type *type, uint32_t *value);
// Passes over any values that an item's line has beyond those that the header declares.
void scntex_ply_finish_item(ply_parser *parser);
// What stands for full strength in a colour of that type.
double scntex_ply_range(const ply_type *type);

#endif
