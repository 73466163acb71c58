// The maps that a material gives.
#ifndef SCNTEX_BAKE_MAPS_H
#define SCNTEX_BAKE_MAPS_H

#include "graph/look.h"

#include <scntex/bake.h>

// Those of scntex_look_maps, in a new array. Release it with free.
scntex_map *scntex_list_maps(const scntex_look *look, const scntex_packing *packing, size_t *count,
                             scntex_error *error);

bool scntex_maps_hold(const scntex_map *maps, size_t count, scntex_value value);
bool scntex_map_holds_color(const scntex_map *map);
bool scntex_maps_hold_normal(const scntex_map *maps, size_t count);

// Removes the maps of the normal, which a volume has no surface for, and returns how many are left.
size_t scntex_drop_normal_maps(scntex_map *maps, size_t count);

typedef struct scntex_title {
    char text[48];
} scntex_title;

// What a message calls a map: "the color map", or "the image" for a lone field.
scntex_title scntex_map_title(const scntex_map *map);

#endif
