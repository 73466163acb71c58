// Reading the numbers of glTF's accessors, whatever their type, stride or sparseness.
#ifndef SCNTEX_IO_MESH_GLTF_ACCESSOR_H
#define SCNTEX_IO_MESH_GLTF_ACCESSOR_H

#include "io/mesh/gltf/document.h"

// glTF borrows OpenGL's numbers.
typedef enum gltf_component {
    GLTF_BYTE = 5120,
    GLTF_UNSIGNED_BYTE,
    GLTF_SHORT,
    GLTF_UNSIGNED_SHORT,
    GLTF_UNSIGNED_INT = 5125,
    GLTF_FLOAT,
} gltf_component;

enum { GLTF_TRIANGLES = 4, GLTF_TRIANGLE_STRIP, GLTF_TRIANGLE_FAN };

typedef struct gltf_accessor {
    const uint8_t *data;
    size_t count, width, stride; // elements, components in one, and bytes from one to the next
    gltf_component component;
    bool normalized, sparse;
    uint8_t *owned;
} gltf_accessor;

static inline size_t gltf_component_size(gltf_component component) {
    return component <= GLTF_UNSIGNED_BYTE ? 1 : component <= GLTF_UNSIGNED_SHORT ? 2 : 4;
}

// "SCALAR" to "MAT4", or NULL. The matrices whose columns may be padded have no part in geometry.
const char *scntex_gltf_type_name(size_t width);

// Release it with free(accessor->owned), whether or not this succeeds.
bool scntex_gltf_open_accessor(const gltf_document *document, size_t index, gltf_accessor *accessor,
                               scntex_error *error);
// A normalized integer is given as its fraction, and a component beyond the width as 0.
double scntex_gltf_number(const gltf_accessor *accessor, size_t element, size_t component);

// The accessor of a numbered attribute such as TEXCOORD_1, or GLTF_NONE.
size_t scntex_gltf_attribute(const json_t *primitive, const char *semantic, size_t set);

// Quantised UVs are fractions of a range, which their material's KHR_texture_transform restores.
typedef struct gltf_uv_range {
    float offset[2], scale[2];
    bool given;
} gltf_uv_range;

gltf_uv_range scntex_gltf_uv_range(const gltf_document *document, const json_t *primitive, size_t set);

#endif
