// What the model parts of a 3MF archive hold. All the arrays span all the parts.
#ifndef SCNTEX_IO_MESH_3MF_PACKAGE_H
#define SCNTEX_IO_MESH_3MF_PACKAGE_H

#include "io/mesh/readers.h"
#include "mesh/record_set.h"

#define TMF_LIST(type)          \
    struct {                    \
        type *items;            \
        size_t count, capacity; \
    }

#define TMF_ADD(list, item, error)                                                                       \
    (scntex_reserve(&(list).items, &(list).capacity, (list).count + 1, sizeof *(list).items, (error)) && \
     ((list).items[(list).count++] = (item), true))

typedef enum tmf_kind { TMF_OBJECT, TMF_MATERIALS, TMF_COLORS, TMF_UVS } tmf_kind;

// An object, with its triangles and components; or a group of properties, with its values.
typedef struct tmf_resource {
    tmf_kind kind;
    const char *name;
    size_t first, count, first_component, component_count;
} tmf_resource;

typedef struct tmf_value {
    const char *name; // of a material
    float numbers[4]; // a colour in sRGB, or a UV
} tmf_value;

typedef struct tmf_point {
    float position[3];
} tmf_point;

typedef struct tmf_triangle {
    uint32_t points[3], values[3];
    tmf_kind kind; // of its values; TMF_OBJECT for none
    uint32_t slot; // the value that stands for its material, plus one; or 0
} tmf_triangle;

typedef struct tmf_key {
    uint32_t part, id;
} tmf_key;

typedef struct tmf_component {
    tmf_key object;
    scntex_placement placement;
} tmf_component;

typedef struct tmf_part {
    const char *name;
    char *text; // which the names point into
} tmf_part;

typedef struct tmf_package {
    TMF_LIST(tmf_part) parts;
    TMF_LIST(tmf_resource) resources;
    scntex_record_set keys; // of the resources, in their order
    TMF_LIST(tmf_value) values;
    TMF_LIST(tmf_point) points;
    TMF_LIST(tmf_triangle) triangles;
    TMF_LIST(tmf_component) components, build;
    double metres; // in a unit
    char *relations;
} tmf_package;

// Release it in any case. Messages name no file.
bool scntex_3mf_open(tmf_package *package, const scntex_mesh_file *file, scntex_error *error);
void scntex_3mf_release(tmf_package *package);

#endif
