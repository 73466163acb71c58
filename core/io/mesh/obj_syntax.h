// The statements of an OBJ file, as lists. No index has been checked.
#ifndef SCNTEX_IO_MESH_OBJ_SYNTAX_H
#define SCNTEX_IO_MESH_OBJ_SYNTAX_H

#include "io/mesh/face_list.h"

enum { SCNTEX_OBJ_POSITION, SCNTEX_OBJ_UV, SCNTEX_OBJ_NORMAL, SCNTEX_OBJ_LISTS };

#define SCNTEX_OBJ_NOT_GIVEN UINT32_MAX
#define SCNTEX_OBJ_DEFAULT_MATERIAL "DefaultMaterial"

// A `v`, `vt` or `vn` line. Parts of a colour that it does not give are NaN.
typedef struct scntex_obj_entry {
    float value[3], color[4];
} scntex_obj_entry;

// The faces from `first_face` to those of the next run. The names point into the file's bytes.
typedef struct scntex_obj_run {
    const char *object, *material;
    size_t first_face;
} scntex_obj_run;

// Start from {0}.
typedef struct scntex_obj {
    struct scntex_obj_list {
        scntex_obj_entry *entries;
        size_t count, capacity;
    } lists[SCNTEX_OBJ_LISTS];
    bool has_colors;
    scntex_face_list faces;                // its corners count from 0, and each has its own
    uint32_t (*corners)[SCNTEX_OBJ_LISTS]; // place in each list
    size_t corner_capacity;
    scntex_obj_run *runs;
    size_t run_count, run_capacity;
} scntex_obj;

// Ends the names in the file's bytes with zeros. Release the result either way.
bool scntex_obj_parse(scntex_obj *obj, const scntex_mesh_file *file, scntex_error *error);
void scntex_obj_release(scntex_obj *obj);

#endif
