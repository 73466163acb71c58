#include "produce/target.h"

#include "bake/values.h"
#include "base/memory.h"
#include "io/file.h"
#include "load.h"
#include "lua/data.h"
#include "options/usage.h"

#include <stdio.h>
#include <string.h>

#define MAX_ENGINES 32
#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"

// What a map's list may name, and the consecutive values that each name stands for.
static const struct source {
    const char *name;
    scntex_value first;
    int count;
    bool invert;
} sources[] = {
    {"color", SCNTEX_VALUE_RED, 3, false},
    {"roughness", SCNTEX_VALUE_ROUGHNESS, 1, false},
    {"smoothness", SCNTEX_VALUE_ROUGHNESS, 1, true},
    {"metallic", SCNTEX_VALUE_METALLIC, 1, false},
    {"ao", SCNTEX_VALUE_AO, 1, false},
    {"emission", SCNTEX_VALUE_EMISSION_RED, 3, false},
    {"opacity", SCNTEX_VALUE_OPACITY, 1, false},
    {"height", SCNTEX_VALUE_HEIGHT, 1, false},
    {"normal", SCNTEX_VALUE_NORMAL_X, 3, false},
    {"normal.x", SCNTEX_VALUE_NORMAL_X, 1, false},
    {"normal.y", SCNTEX_VALUE_NORMAL_Y, 1, false},
    {"normal.z", SCNTEX_VALUE_NORMAL_Z, 1, false},
};

static bool check_keys(const scntex_data *table, const char *const *keys, bool list, scntex_error *error) {
    for (size_t i = 0; i < table->member_count; i++) {
        const char *key = table->members[i].key, *const *known = keys;
        if (!key && !list)
            return cli_misuse(error, "expected named keys, not a list");
        while (key && *known && strcmp(*known, key) != 0)
            known++;
        if (!*known)
            return cli_fail_unknown("key", key, keys, error);
    }
    return true;
}

// Leaves `flag` as it is when the key is absent.
static bool read_flag(const scntex_data *table, const char *key, bool *flag, scntex_error *error) {
    const scntex_data *member = scntex_data_member(table, key);
    if (member && member->type != SCNTEX_DATA_BOOLEAN)
        return cli_misuse(error, "%s must be true or false", key);
    if (member)
        *flag = member->number != 0;
    return true;
}

static bool add_channel(scntex_map *map, scntex_channel channel, scntex_error *error) {
    if (map->channel_count == (int)SCNTEX_COUNT_OF(map->channels))
        return cli_misuse(error, "more than 4 channels");
    map->channels[map->channel_count++] = channel;
    return true;
}

static bool add_source(scntex_map *map, const char *name, scntex_error *error) {
    const char *names[SCNTEX_COUNT_OF(sources) + 1] = {0};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(sources); i++) {
        const struct source *source = &sources[i];
        names[i] = source->name;
        if (strcmp(source->name, name) != 0)
            continue;
        bool added = true;
        for (int k = 0; added && k < source->count; k++)
            added = add_channel(map, (scntex_channel){.value = source->first + k, .invert = source->invert},
                                error);
        return added;
    }
    return cli_fail_unknown("channel", name, names, error);
}

static bool add_item(scntex_map *map, const scntex_data *item, scntex_error *error) {
    if (item->type == SCNTEX_DATA_NUMBER)
        return add_channel(map, (scntex_channel){.constant = (float)item->number}, error);
    if (item->type == SCNTEX_DATA_STRING)
        return add_source(map, item->text, error);
    return cli_misuse(error, "a channel must be a name, such as \"roughness\", or a number");
}

static bool read_map(const scntex_data *list, scntex_map *map, scntex_error *error) {
    size_t length = strlen(list->key);
    if (length == 0 || length >= sizeof map->name || strspn(list->key, NAME_CHARACTERS) < length)
        return cli_misuse(error, "a name must be 1 to %zu letters, digits, _ and -", sizeof map->name - 1);
    memcpy(map->name, list->key, length + 1);
    if (list->type != SCNTEX_DATA_TABLE)
        return cli_misuse(error,
                          "expected a list of channels, such as { \"ao\", \"roughness\", \"metallic\" }");
    if (!check_keys(list, (const char *const[]){"srgb", "deep", NULL}, true, error))
        return false;
    for (size_t i = 0; i < list->member_count && !list->members[i].key; i++)
        if (!add_item(map, &list->members[i], error))
            return false;
    if (scntex_values_of_maps(map, 1) == 0)
        return cli_misuse(error, "no channel comes from the material");
    scntex_value first = map->channels[0].value;
    map->srgb = first == SCNTEX_VALUE_RED || first == SCNTEX_VALUE_EMISSION_RED;
    map->deep = first == SCNTEX_VALUE_HEIGHT && map->channel_count == 1;
    return read_flag(list, "srgb", &map->srgb, error) && read_flag(list, "deep", &map->deep, error);
}

static bool read_maps(const scntex_data *maps, scntex_target *packing, scntex_error *error) {
    if (maps->type != SCNTEX_DATA_TABLE || (maps->member_count > 0 && !maps->members[0].key))
        return cli_misuse(error, "maps must be a table of named lists, such as { orm = { \"ao\", ... } }");
    if (maps->member_count > SCNTEX_COUNT_OF(packing->packed))
        return cli_misuse(error, "a target may pack up to %zu maps", SCNTEX_COUNT_OF(packing->packed));
    for (size_t i = 0; i < maps->member_count; i++)
        if (!read_map(&maps->members[i], &packing->packed[packing->packed_count++], error))
            return scntex_fail(error, error->status, "map '%s': %s", maps->members[i].key, error->message);
    return true;
}

static bool read_target(const scntex_data *table, cli_target *target, scntex_error *error) {
    if (!check_keys(table, (const char *const[]){"maps", "green", "glb", NULL}, false, error))
        return false;
    const scntex_data *green = scntex_data_member(table, "green"), *maps = scntex_data_member(table, "maps");
    const char *direction = !green ? "up" : green->type == SCNTEX_DATA_STRING ? green->text : "";
    target->packing.green_down = strcmp(direction, "down") == 0;
    if (!target->packing.green_down && strcmp(direction, "up") != 0)
        return cli_misuse(error, "green must be \"up\" or \"down\"");
    return read_flag(table, "glb", &target->glb, error) &&
           (!maps || read_maps(maps, &target->packing, error));
}

static bool read_engine(const scntex_data *engines, const char *name, cli_target *target,
                        scntex_error *error) {
    const char *names[MAX_ENGINES + 2] = {0};
    size_t count = 0;
    for (; count < engines->member_count && count < MAX_ENGINES; count++) {
        names[count] = engines->members[count].key;
        if (scntex_equal_ignoring_case(names[count], name))
            return read_target(&engines->members[count], target, error);
    }
    names[count] = "FILE.lua";
    return cli_fail_unknown("--target", name, names, error);
}

// A mistake in the file is the input's, not the command line's.
static bool read_file(const scntex_data *table, const char *path, cli_target *target, scntex_error *error) {
    return read_target(table, target, error) ||
           scntex_fail(error, SCNTEX_ERROR_FORMAT, "%s: %s", path, error->message);
}

bool cli_target_is_file(const char *target) {
    return scntex_has_extension(target, "lua") || strchr(target, '/');
}

bool cli_target_load(const cli_options *options, const atomic_bool *cancel, cli_target *target,
                     scntex_error *error) {
    *target = (cli_target){0};
    scntex_script_options file = cli_script_options(options);
    file.path = options->target;
    file.params_path = file.output_folder = NULL;
    file.cancel = cancel;
    scntex_data data;
    bool done = cli_target_is_file(options->target)
                    ? scntex_data_load_file(&file, &data, error) && read_file(&data, file.path, target, error)
                    : scntex_data_load_module("scntex.targets", &data, error) &&
                          read_engine(&data, options->target, target, error);
    scntex_data_free(&data);
    return done;
}
