// The values that maps hold, and where a material keeps them.
#ifndef SCNTEX_BAKE_VALUES_H
#define SCNTEX_BAKE_VALUES_H

#include <scntex/bake.h>

typedef uint32_t scntex_value_set;

#define SCNTEX_VALUE_BIT(value) ((scntex_value_set)1 << (value))
#define SCNTEX_NORMAL_VALUES ((scntex_value_set)7 << SCNTEX_VALUE_NORMAL_X)
#define SCNTEX_COLOR_VALUES \
    ((scntex_value_set)7 << SCNTEX_VALUE_RED | (scntex_value_set)7 << SCNTEX_VALUE_EMISSION_RED)

// How much a colour counts in a mean. It is never quite 0, so colours that are all transparent have their
// plain mean.
static inline float scntex_opacity_weight(float opacity) {
    const float least = 0x1p-24f;
    return opacity > least ? (opacity < 1 ? opacity : 1) : least;
}

// SCNTEX_NO_NODE for a value that the material does not set, and for the normal.
scntex_node scntex_value_field(const scntex_material *material, scntex_value value);
// What a value is when the material does not set it.
float scntex_value_fallback(scntex_value value);

// Neither set holds SCNTEX_VALUE_CONSTANT.
scntex_value_set scntex_values_of_material(const scntex_material *material);
scntex_value_set scntex_values_of_maps(const scntex_map *maps, size_t count);

#endif
