// The maps that a material gives.
#ifndef SCNTEX_BAKE_MAPS_H
#define SCNTEX_BAKE_MAPS_H

#include <scntex/bake.h>

#define SCNTEX_PLAIN_MAP_COUNT 8

// As they are when no target packs them.
extern const scntex_map scntex_plain_maps[SCNTEX_PLAIN_MAP_COUNT];

// Removes the maps of the normal, which a volume has no surface for, and returns how many are left.
size_t scntex_drop_normal_maps(scntex_map *maps, size_t count);

typedef struct scntex_title {
    char text[48];
} scntex_title;

// What a message calls a map: "the color map", or "the image" for a lone field.
scntex_title scntex_map_title(const scntex_map *map);

#endif
