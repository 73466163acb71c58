#include "produce/target.h"

#include "base/memory.h"
#include "inputs/load.h"
#include "options/usage.h"
#include "platform/path.h"

#include <scntex/mesh.h>

#include <stdlib.h>
#include <string.h>

#define MAX_ENGINES 32
#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"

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

static bool add_constant(scntex_map *map, double constant, scntex_error *error) {
    if (map->channel_count == (int)SCNTEX_COUNT_OF(map->channels))
        return cli_misuse(error, "more than 4 channels");
    map->channels[map->channel_count++] = (scntex_channel){.constant = (float)constant};
    map->deep = false;
    return true;
}

static bool add_source(scntex_map *map, const scntex_look *look, const char *source, scntex_error *error) {
    bool inverted = strncmp(source, CLI_INVERTED, strlen(CLI_INVERTED)) == 0;
    int first = map->channel_count;
    if (!scntex_map_add(map, look, source + (inverted ? strlen(CLI_INVERTED) : 0), error))
        return false;
    for (int c = first; c < map->channel_count; c++)
        map->channels[c].invert ^= inverted;
    return true;
}

static bool add_item(scntex_map *map, const scntex_look *look, const scntex_data *item, scntex_error *error) {
    if (item->type == SCNTEX_DATA_NUMBER)
        return add_constant(map, item->number, error);
    if (item->type == SCNTEX_DATA_STRING)
        return add_source(map, look, item->text, error);
    return cli_misuse(error, "a channel must be a name, such as \"roughness\", or a number");
}

static bool read_map(const scntex_data *list, const scntex_look *look, scntex_map *map, scntex_error *error) {
    size_t length = strlen(list->key);
    if (length == 0 || length >= sizeof map->name || strspn(list->key, NAME_CHARACTERS) < length)
        return cli_misuse(error, "a name must be 1 to %zu letters, digits, _ and -", sizeof map->name - 1);
    memcpy(map->name, list->key, length + 1);
    if (list->type != SCNTEX_DATA_TABLE)
        return cli_misuse(error,
                          "expected a list of channels, such as { \"ao\", \"roughness\", \"metallic\" }");
    if (!check_keys(list, (const char *const[]){"srgb", "deep", NULL}, true, error))
        return false;
    bool has_source = false;
    for (size_t i = 0; i < list->member_count && !list->members[i].key; i++) {
        if (!add_item(map, look, &list->members[i], error))
            return false;
        has_source |= list->members[i].type == SCNTEX_DATA_STRING;
    }
    if (!has_source)
        return cli_misuse(error, "no channel comes from the material");
    return read_flag(list, "srgb", &map->srgb, error) && read_flag(list, "deep", &map->deep, error);
}

static bool read_maps(const scntex_look *look, cli_target *target, scntex_error *error) {
    const scntex_data *lists = target->lists;
    for (size_t i = 0; lists && i < lists->member_count; i++)
        if (!read_map(&lists->members[i], look, &target->maps[target->map_count++], error))
            return scntex_fail(error, error->status, "map '%s': %s", lists->members[i].key, error->message);
    return true;
}

static bool holds_extension(const scntex_map *map) {
    for (int c = 0; c < map->channel_count; c++)
        if (map->channels[c].value >= SCNTEX_VALUE_COUNT)
            return true;
    return false;
}

// A target says how to fill the maps of glTF's core. It need not repeat what the extensions prescribe.
static void add_extension_maps(cli_target *target, size_t gltf_count) {
    scntex_map *all = target->maps + target->map_count;
    scntex_gltf_maps(all, gltf_count);
    for (size_t i = 0; i < gltf_count; i++)
        if (holds_extension(&all[i]) && !scntex_data_member(target->lists, all[i].name))
            target->maps[target->map_count++] = all[i];
}

static bool read_material(const scntex_data *table, cli_target *target, scntex_error *error) {
    // Each has its writer in scripts/scntex/engines.
    static const char *const engines[] = {"blender", "godot", "materialx", "unity-hdrp", "unity-urp", NULL};
    const scntex_data *material = scntex_data_member(table, "material");
    if (!material || (material->type == SCNTEX_DATA_BOOLEAN && material->number == 0))
        return true;
    if (material->type != SCNTEX_DATA_STRING)
        return cli_misuse(error, "material must be the name of an engine, such as \"godot\", or false");
    for (const char *const *engine = engines; *engine; engine++)
        if (strcmp(*engine, material->text) == 0)
            target->material = *engine;
    return target->material || cli_fail_unknown("material", material->text, engines, error);
}

static bool read_target(const scntex_data *table, cli_target *target, scntex_error *error) {
    static const char *const keys[] = {"maps", "green", "glb", "material", "scale_emission", "mesh", NULL};
    if (!check_keys(table, keys, false, error))
        return false;
    const scntex_data *green = scntex_data_member(table, "green"), *maps = scntex_data_member(table, "maps");
    const char *direction = !green ? "up" : green->type == SCNTEX_DATA_STRING ? green->text : "";
    target->green_down = strcmp(direction, "down") == 0;
    if (!target->green_down && strcmp(direction, "up") != 0)
        return cli_misuse(error, "green must be \"up\" or \"down\"");
    if (maps && (maps->type != SCNTEX_DATA_TABLE || (maps->member_count > 0 && !maps->members[0].key)))
        return cli_misuse(error, "maps must be a table of named lists, such as { orm = { \"ao\", ... } }");
    target->lists = maps;
    return read_flag(table, "glb", &target->glb, error) && read_material(table, target, error) &&
           read_flag(table, "scale_emission", &target->scale_emission, error) &&
           read_flag(table, "mesh", &target->mesh, error);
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
static bool blame_file(const char *path, scntex_error *error) {
    return error->status != SCNTEX_ERROR_MEMORY &&
           scntex_fail(error, SCNTEX_ERROR_FORMAT, "%s: %s", path, error->message);
}

bool cli_target_is_file(const char *target) {
    return scntex_has_extension(target, "lua") || !scntex_path_is_bare(target);
}

bool cli_target_load(const cli_options *options, const atomic_bool *cancel, cli_target *target,
                     scntex_error *error) {
    *target = (cli_target){0};
    scntex_script_options file = cli_script_options(options);
    file.path = options->target;
    file.params_path = file.output_folder = NULL;
    file.cancel = cancel;
    if (!cli_target_is_file(options->target))
        return scntex_data_load_module("scntex.targets", &target->data, error) &&
               read_engine(&target->data, options->target, target, error);
    return scntex_data_load_file(&file, &target->data, error) &&
           (read_target(&target->data, target, error) || blame_file(file.path, error));
}

bool cli_target_pack(const cli_options *options, const scntex_look *look, cli_target *target,
                     scntex_error *error) {
    size_t gltf_count = target->glb ? scntex_gltf_maps(NULL, 0) : 0;
    size_t own_count = target->lists ? target->lists->member_count : 0;
    target->maps = scntex_alloc(own_count + gltf_count, sizeof *target->maps, error);
    if (!target->maps)
        return false;
    if (!read_maps(look, target, error))
        return blame_file(options->target, error);
    add_extension_maps(target, gltf_count);
    return true;
}

void cli_target_release(cli_target *target) {
    scntex_data_free(&target->data);
    free(target->maps);
    *target = (cli_target){0};
}
