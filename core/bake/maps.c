#include "bake/maps.h"

#include "bake/values.h"

#include <stdio.h>
#include <string.h>

#define ONE(first) .channel_count = 1, .channels = {{.value = (first)}}
#define THREE(first) \
    .channel_count = 3, .channels = {{.value = (first)}, {.value = (first) + 1}, {.value = (first) + 2}}

const scntex_map scntex_plain_maps[SCNTEX_PLAIN_MAP_COUNT] = {
    {"color", THREE(SCNTEX_VALUE_RED), .srgb = true},
    {"roughness", ONE(SCNTEX_VALUE_ROUGHNESS)},
    {"metallic", ONE(SCNTEX_VALUE_METALLIC)},
    {"ao", ONE(SCNTEX_VALUE_AO)},
    {"emission", THREE(SCNTEX_VALUE_EMISSION_RED), .srgb = true},
    {"opacity", ONE(SCNTEX_VALUE_OPACITY)},
    {"normal", THREE(SCNTEX_VALUE_NORMAL_X)},
    {"height", ONE(SCNTEX_VALUE_HEIGHT), .deep = true},
};

static scntex_map lone_field_map(const scntex_material *material) {
    if (material->field[1] == SCNTEX_NO_NODE)
        return (scntex_map){ONE(SCNTEX_VALUE_RED)};
    return (scntex_map){THREE(SCNTEX_VALUE_RED), .srgb = true};
}

// An alpha channel that is opaque everywhere would only cost an engine memory.
static scntex_map without_idle_alpha(scntex_map map, scntex_value_set set) {
    if (map.channel_count == 4 && map.channels[3].value == SCNTEX_VALUE_OPACITY && !map.channels[3].invert &&
        !(set & SCNTEX_VALUE_BIT(SCNTEX_VALUE_OPACITY)))
        map.channel_count = 3;
    return map;
}

static void flip_green(scntex_map *map) {
    for (int c = 0; c < map->channel_count; c++)
        if (map->channels[c].value == SCNTEX_VALUE_NORMAL_Y)
            map->channels[c].invert = !map->channels[c].invert;
}

static bool is_listed(const scntex_map *maps, size_t count, const char *name) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(maps[i].name, name) == 0)
            return true;
    return false;
}

size_t scntex_material_maps(const scntex_material *material, const scntex_target *target,
                            scntex_map maps[SCNTEX_MAX_MAPS]) {
    if (!target && material->field[0] != SCNTEX_NO_NODE) {
        maps[0] = lone_field_map(material);
        return 1;
    }
    scntex_value_set set = scntex_values_of_material(material);
    size_t count = 0;
    for (size_t i = 0; target && i < target->packed_count && i < SCNTEX_MAX_MAPS / 2; i++)
        if (scntex_values_of_maps(&target->packed[i], 1) & set)
            maps[count++] = without_idle_alpha(target->packed[i], set);

    scntex_value_set unpacked = set & ~scntex_values_of_maps(maps, count);
    if ((unpacked & SCNTEX_NORMAL_VALUES) == SCNTEX_VALUE_BIT(SCNTEX_VALUE_NORMAL_Z))
        unpacked &= ~SCNTEX_NORMAL_VALUES; // a shader finds z from x and y
    for (size_t i = 0; i < SCNTEX_PLAIN_MAP_COUNT; i++) {
        const scntex_map *plain = &scntex_plain_maps[i];
        if (scntex_values_of_maps(plain, 1) & unpacked && !is_listed(maps, count, plain->name))
            maps[count++] = *plain;
    }
    for (size_t i = 0; target && target->green_down && i < count; i++)
        flip_green(&maps[i]);
    return count;
}

size_t scntex_drop_normal_maps(scntex_map *maps, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (!(scntex_values_of_maps(&maps[i], 1) & SCNTEX_NORMAL_VALUES))
            maps[kept++] = maps[i];
    return kept;
}

scntex_title scntex_map_title(const scntex_map *map) {
    scntex_title title = {"the image"};
    if (*map->name)
        snprintf(title.text, sizeof title.text, "the %s map", map->name);
    return title;
}
