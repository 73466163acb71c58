#include "bake/maps.h"

#include "base/error.h"
#include "base/integers.h"
#include "base/memory.h"

#include <stdio.h>
#include <string.h>

static bool add_values(scntex_map *map, const scntex_look_slot *slot, int part, int count,
                       scntex_error *error) {
    if (map->channel_count < 0 || map->channel_count + count > (int)SCNTEX_COUNT_OF(map->channels))
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "more than 4 channels");
    if (map->channel_count == 0)
        map->srgb = scntex_channel_is_srgb(slot->info);
    map->deep = map->channel_count == 0 && slot->info->deep;
    for (int k = 0; k < count; k++)
        map->channels[map->channel_count++] = (scntex_channel){.value = slot->first + part + k};
    return true;
}

static bool add_part(scntex_map *map, const scntex_look_slot *slot, const char *part, scntex_error *error) {
    static const char *const of_vector[SCNTEX_CHANNEL_VALUES] = {"x", "y", "z"};
    static const char *const of_angle[SCNTEX_CHANNEL_VALUES] = {
        [SCNTEX_ANGLE_COSINE] = "cos", [SCNTEX_ANGLE_SINE] = "sin"};
    bool is_angle = slot->info->kind == SCNTEX_CHANNEL_ANGLE;
    const char *const *parts = is_angle ? of_angle : slot->info->width > 1 ? of_vector : NULL;
    for (int k = 0; parts && k < SCNTEX_CHANNEL_VALUES; k++)
        if (parts[k] && strcmp(parts[k], part) == 0)
            return add_values(map, slot, k, 1, error);
    return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "%s has no part '%.200s'; %s", slot->name, part,
                       is_angle ? "its parts are cos and sin"
                       : parts  ? "its parts are x, y and z"
                                : "it is one number");
}

bool scntex_map_add(scntex_map *map, const scntex_look *look, const char *source, scntex_error *error) {
    bool smoothness = strcmp(source, SCNTEX_SMOOTHNESS) == 0;
    size_t length = strcspn(source, ".");
    char name[2 * SCNTEX_MAP_NAME_SIZE];
    snprintf(name, sizeof name, "%.*s", (int)scntex_min_size(length, sizeof name), source);
    scntex_look_slot slot;
    if (!scntex_look_find(look, smoothness ? "roughness" : name, &slot, error))
        return false;
    if (source[length])
        return add_part(map, &slot, source + length + 1, error);
    if (!add_values(map, &slot, 0, slot.info->width, error))
        return false;
    map->channels[map->channel_count - 1].invert = smoothness;
    return true;
}

bool scntex_maps_hold(const scntex_map *maps, size_t count, scntex_value value) {
    for (size_t i = 0; i < count; i++)
        for (int c = 0; c < maps[i].channel_count; c++)
            if (maps[i].channels[c].value == value)
                return true;
    return false;
}

bool scntex_map_holds_color(const scntex_map *map) {
    for (int c = 0; c < map->channel_count; c++)
        if (scntex_value_is_color(map->channels[c].value))
            return true;
    return false;
}

bool scntex_maps_hold_normal(const scntex_map *maps, size_t count) {
    return scntex_maps_hold(maps, count, SCNTEX_VALUE_NORMAL_X) ||
           scntex_maps_hold(maps, count, SCNTEX_VALUE_NORMAL_Y) ||
           scntex_maps_hold(maps, count, SCNTEX_VALUE_NORMAL_Z);
}

static bool is_wanted(const scntex_look *look, const scntex_map *packed) {
    for (int c = 0; c < packed->channel_count; c++)
        if (scntex_look_gives(look, packed->channels[c].value))
            return true;
    return false;
}

// An alpha channel that is opaque everywhere would only cost an engine memory.
static scntex_map without_idle_alpha(scntex_map map, const scntex_look *look) {
    if (map.channel_count == 4 && map.channels[3].value == SCNTEX_VALUE_OPACITY && !map.channels[3].invert &&
        !scntex_look_gives(look, SCNTEX_VALUE_OPACITY))
        map.channel_count = 3;
    return map;
}

// Whether the slot has something to say that the packed maps do not. A shader finds the normal's z from its x
// and y, and an angle from its cosine and sine.
static bool needs_own_map(const scntex_look *look, const scntex_look_slot *slot,
                          const scntex_packing *packing) {
    if (slot->info->kind == SCNTEX_CHANNEL_ANGLE &&
        scntex_maps_hold(packing->maps, packing->count, slot->first + SCNTEX_ANGLE_COSINE) &&
        scntex_maps_hold(packing->maps, packing->count, slot->first + SCNTEX_ANGLE_SINE))
        return false;
    int needed = slot->info->kind == SCNTEX_CHANNEL_DIRECTION ? 2 : slot->info->width;
    for (scntex_value value = slot->first; value < slot->first + needed; value++)
        if (scntex_look_gives(look, value) && !scntex_maps_hold(packing->maps, packing->count, value))
            return true;
    return false;
}

// A target may redefine the map of a basic channel. Other maps stay listed, for a clash to be noticed.
static bool is_redefined(const scntex_look *look, const scntex_look_slot *slot,
                         const scntex_packing *packing) {
    for (size_t i = 0; slot->first < SCNTEX_VALUE_COUNT && i < packing->count; i++)
        if (strcmp(packing->maps[i].name, slot->name) == 0 && is_wanted(look, &packing->maps[i]))
            return true;
    return false;
}

static scntex_map own_map(const scntex_look_slot *slot) {
    scntex_map map = {0};
    snprintf(map.name, sizeof map.name, "%s", slot->name);
    add_values(&map, slot, 0, slot->info->width, NULL);
    return map;
}

typedef struct map_list {
    scntex_map *maps;
    size_t count, capacity;
    bool green_down;
} map_list;

static void append(map_list *list, scntex_map map) {
    for (int c = 0; list->green_down && c < map.channel_count; c++)
        if (map.channels[c].value == SCNTEX_VALUE_NORMAL_Y)
            map.channels[c].invert = !map.channels[c].invert;
    if (list->count < list->capacity)
        list->maps[list->count] = map;
    list->count++;
}

static scntex_map lone_field_map(const scntex_look *look) {
    scntex_map map = {.channel_count = look->lone_width, .srgb = look->lone_width > 1};
    for (int c = 0; c < map.channel_count; c++)
        map.channels[c].value = SCNTEX_VALUE_RED + c;
    return map;
}

size_t scntex_look_maps(const scntex_look *look, const scntex_packing *packing, scntex_map *maps,
                        size_t capacity) {
    static const scntex_packing none = {0};
    map_list list = {.maps = maps, .capacity = capacity, .green_down = packing && packing->green_down};
    if (!packing && look->lone_width) {
        append(&list, lone_field_map(look));
        return list.count;
    }
    packing = packing ? packing : &none;
    for (size_t i = 0; i < packing->count; i++)
        if (is_wanted(look, &packing->maps[i]))
            append(&list, without_idle_alpha(packing->maps[i], look));
    for (size_t i = 0; i < scntex_look_slot_count(look); i++) {
        scntex_look_slot slot = scntex_look_slot_at(look, i);
        if (needs_own_map(look, &slot, packing) && !is_redefined(look, &slot, packing))
            append(&list, own_map(&slot));
    }
    return list.count;
}

size_t scntex_material_maps(const scntex_material *material, const scntex_target *target,
                            scntex_map maps[SCNTEX_MAX_MAPS]) {
    scntex_look look;
    scntex_look_from_material(&look, material);
    if (!target)
        return scntex_look_maps(&look, NULL, maps, SCNTEX_MAX_MAPS);
    size_t count = scntex_min_size(target->packed_count, SCNTEX_COUNT_OF(target->packed));
    return scntex_look_maps(&look, &(scntex_packing){target->packed, count, target->green_down}, maps,
                            SCNTEX_MAX_MAPS);
}

scntex_map *scntex_list_maps(const scntex_look *look, const scntex_packing *packing, size_t *count,
                             scntex_error *error) {
    size_t needed = scntex_look_maps(look, packing, NULL, 0);
    scntex_map *maps = scntex_alloc(needed, sizeof *maps, error);
    *count = maps ? scntex_look_maps(look, packing, maps, needed) : 0;
    return maps;
}

size_t scntex_drop_normal_maps(scntex_map *maps, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (!scntex_maps_hold_normal(&maps[i], 1))
            maps[kept++] = maps[i];
    return kept;
}

scntex_title scntex_map_title(const scntex_map *map) {
    scntex_title title = {"the image"};
    if (*map->name)
        snprintf(title.text, sizeof title.text, "the %s map", map->name);
    return title;
}
