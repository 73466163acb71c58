#include "graph/look.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/spelling.h"
#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// What scntex_look_create makes: a look, with the means to change it.
typedef struct built_look {
    scntex_look look;
    scntex_graph *graph;
    scntex_bump *bumps;
    size_t bump_capacity;
} built_look;

scntex_look *scntex_look_create(scntex_graph *graph, scntex_error *error) {
    if (!graph) {
        scntex_error_set(error, SCNTEX_ERROR_ARGUMENT, "a look needs a graph");
        return NULL;
    }
    built_look *built = scntex_alloc(1, sizeof *built, error);
    if (!built)
        return NULL;
    built->look.graph = built->graph = graph;
    built->look.value_count = (int)scntex_first_value(scntex_channel_count());
    return &built->look;
}

void scntex_look_destroy(scntex_look *look) {
    if (look)
        free(((built_look *)look)->bumps);
    free(look);
}

void scntex_look_from_material(scntex_look *look, const scntex_material *material) {
    memset(look, 0, sizeof *look);
    look->value_count = SCNTEX_VALUE_COUNT;
    if (!material)
        return;
    look->graph = material->graph;
    if (material->field[0] != SCNTEX_NO_NODE)
        look->lone_width = material->field[1] != SCNTEX_NO_NODE ? 3 : 1;
    for (int k = 0; k < 3; k++) {
        look->fields[SCNTEX_VALUE_RED + k] =
            look->lone_width ? material->field[k % look->lone_width] : material->color[k];
        look->fields[SCNTEX_VALUE_EMISSION_RED + k] = material->emission[k];
        look->tile[k] = material->tile;
    }
    look->fields[SCNTEX_VALUE_ROUGHNESS] = material->roughness;
    look->fields[SCNTEX_VALUE_METALLIC] = material->metallic;
    look->fields[SCNTEX_VALUE_AO] = material->ao;
    look->fields[SCNTEX_VALUE_OPACITY] = material->opacity;
    look->fields[SCNTEX_VALUE_HEIGHT] = material->height;
    look->depth = material->depth;
    look->bumps = material->bumps;
    look->bump_count = material->bump_count;
}

size_t scntex_look_slot_count(const scntex_look *look) {
    return scntex_channel_count() + look->output_count;
}

scntex_look_slot scntex_look_slot_at(const scntex_look *look, size_t index) {
    static const scntex_channel_info scalar = {.width = 1}, vector = {.width = 3};
    scntex_look_slot slot = {.info = scntex_channel_describe(index), .first = scntex_first_value(index)};
    slot.fields = look->fields + slot.first;
    slot.is_set = slot.fields[0] != SCNTEX_NO_NODE;
    slot.is_output = !slot.info;
    if (slot.is_output) {
        const scntex_look_output *output = &look->outputs[index - scntex_channel_count()];
        slot.name = output->name;
        slot.info = output->width == 1 ? &scalar : &vector;
    } else {
        slot.name = slot.info->name;
    }
    return slot;
}

bool scntex_look_find(const scntex_look *look, const char *name, scntex_look_slot *slot,
                      scntex_error *error) {
    const char *names[SCNTEX_MAX_CHANNELS + SCNTEX_MAX_LOOK_OUTPUTS];
    size_t count = scntex_look_slot_count(look);
    for (size_t i = 0; i < count; i++) {
        *slot = scntex_look_slot_at(look, i);
        names[i] = slot->name;
        if (name && strcmp(slot->name, name) == 0)
            return true;
    }
    scntex_fail_unknown("channel", name ? name : "", names, count, error);
    return false;
}

bool scntex_look_gives(const scntex_look *look, scntex_value value) {
    if (scntex_value_is_normal(value) && scntex_look_has_relief(look))
        return true;
    return (unsigned)value < (unsigned)look->value_count && look->fields[value] != SCNTEX_NO_NODE;
}

static bool check_fields(const char *name, const scntex_node *fields, size_t count, int width,
                         scntex_error *error) {
    if (count != 1 && count != (size_t)width)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "%s takes %s, not %zu", name,
                           width == 1 ? "one field" : "one field or three", count);
    for (size_t k = 0; k < count; k++)
        if (fields[k] == SCNTEX_NO_NODE)
            return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "%s was given a field that failed to build",
                               name);
    return true;
}

static void store(scntex_look *look, scntex_value first, int width, const scntex_node *fields, size_t count) {
    for (int k = 0; k < width; k++)
        look->fields[(int)first + k] = fields[count == 1 ? 0 : k];
}

// A function of the angle, brought from -1 to 1 into 0 to 1.
static scntex_node unit_wave(scntex_graph *graph, scntex_op wave, scntex_node angle) {
    scntex_node half = scntex_graph_constant(graph, 0.5), value = scntex_graph_unary(graph, wave, angle);
    return scntex_graph_binary(graph, SCNTEX_OP_ADD, scntex_graph_binary(graph, SCNTEX_OP_MUL, value, half),
                               half);
}

static bool store_angle(built_look *built, scntex_value first, scntex_node angle, scntex_error *error) {
    scntex_node values[SCNTEX_CHANNEL_VALUES] = {
        angle,
        [SCNTEX_ANGLE_COSINE] = unit_wave(built->graph, SCNTEX_OP_COS, angle),
        [SCNTEX_ANGLE_SINE] = unit_wave(built->graph, SCNTEX_OP_SIN, angle),
    };
    if (scntex_graph_take_error(built->graph, error))
        return false;
    store(&built->look, first, SCNTEX_CHANNEL_VALUES, values, SCNTEX_CHANNEL_VALUES);
    return true;
}

static bool check_index(const scntex_look *look, const char *name, scntex_node field, scntex_error *error) {
    double index = 0;
    return (scntex_graph_is_constant(look->graph, field, &index) && index >= 1 && isfinite((float)index)) ||
           scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "%s must be a constant of at least 1", name);
}

bool scntex_look_set(scntex_look *look, const char *channel, const scntex_node *fields, size_t count,
                     scntex_error *error) {
    scntex_look_slot slot;
    if (!scntex_look_find(look, channel, &slot, error) ||
        !check_fields(channel, fields, count, slot.info->width, error) ||
        (slot.info->kind == SCNTEX_CHANNEL_INDEX && !check_index(look, channel, fields[0], error)))
        return false;
    if (look->lone_width)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "a lone field cannot also have %s", channel);
    if (slot.info->kind == SCNTEX_CHANNEL_ANGLE)
        return store_angle((built_look *)look, slot.first, fields[0], error);
    store(look, slot.first, slot.info->width, fields, count);
    return true;
}

bool scntex_look_set_field(scntex_look *look, const scntex_node *fields, size_t count, scntex_error *error) {
    if (!check_fields("a lone field", fields, count, 3, error))
        return false;
    for (int value = 0; !look->lone_width && value < look->value_count; value++)
        if (scntex_look_gives(look, (scntex_value)value))
            return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "a look with channels cannot be a lone field");
    store(look, SCNTEX_VALUE_RED, 3, fields, count);
    look->lone_width = (int)count;
    return true;
}

// Names end up in file names, which some systems compare without case, and in GLSL.
static bool check_output_name(const scntex_look *look, const char *name, scntex_error *error) {
    size_t length = strlen(name);
    if (length >= SCNTEX_MAP_NAME_SIZE || strspn(name, LETTERS) == 0 ||
        strspn(name, LETTERS "0123456789_") < length)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                           "'%.200s' cannot name an output: use a letter and then up to %zu letters, digits "
                           "and underscores",
                           name, SCNTEX_MAP_NAME_SIZE - 2);
    if (scntex_equal_ignoring_case(name, SCNTEX_SMOOTHNESS))
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                           "'%s' cannot name an output: to a target it means 1 - roughness", name);
    if (scntex_equal_ignoring_case(name, SCNTEX_LIT_NAME))
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                           "'%s' cannot name an output: to a preview it means the shaded picture", name);
    for (size_t i = 0; i < scntex_look_slot_count(look); i++) {
        scntex_look_slot slot = scntex_look_slot_at(look, i);
        if (scntex_equal_ignoring_case(name, slot.name))
            return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                               "'%s' cannot name an output: its file would clash with that of the %s '%s'",
                               name, slot.is_output ? "output" : "channel", slot.name);
    }
    return true;
}

bool scntex_look_add_output(scntex_look *look, const char *name, const scntex_node *fields, size_t count,
                            scntex_error *error) {
    name = name ? name : "";
    if (!check_output_name(look, name, error) || !check_fields(name, fields, count, 3, error))
        return false;
    if (look->lone_width)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "a lone field cannot also have %s", name);
    if (look->output_count == SCNTEX_MAX_LOOK_OUTPUTS)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT, "a material may have up to %d outputs",
                           SCNTEX_MAX_LOOK_OUTPUTS);
    store(look, (scntex_value)look->value_count, (int)count, fields, count);
    look->value_count += SCNTEX_CHANNEL_VALUES;
    scntex_look_output *output = &look->outputs[look->output_count++];
    memcpy(output->name, name, strlen(name) + 1);
    output->width = (int)count;
    return true;
}

bool scntex_look_add_bump(scntex_look *look, scntex_bump bump, scntex_error *error) {
    built_look *built = (built_look *)look;
    if (look->lone_width)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "a lone field cannot also have a bump");
    if (!check_fields("a bump", &bump.field, 1, 1, error) ||
        !scntex_reserve(&built->bumps, &built->bump_capacity, look->bump_count + 1, sizeof bump, error))
        return false;
    built->bumps[look->bump_count++] = bump;
    look->bumps = built->bumps;
    return true;
}

static bool read_depth(void *look, const scntex_option *option, scntex_error *error) {
    if (option->choice || !isfinite(option->values[0]))
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "depth must be a finite number");
    ((scntex_look *)look)->depth = option->values[0];
    return true;
}

static bool read_tile(void *look, const scntex_option *option, scntex_error *error) {
    return scntex_read_axes(option, ((scntex_look *)look)->tile, error);
}

bool scntex_look_set_option(scntex_look *look, const scntex_option *option, scntex_error *error) {
    static const scntex_named_option options[] = {{"depth", read_depth}, {"tile", read_tile}, {0}};
    return scntex_read_named(options, look, option, 1, error);
}

size_t scntex_look_get(const scntex_look *look, const char *name, scntex_node fields[3]) {
    scntex_look_slot slot;
    if (!scntex_look_find(look, name, &slot, NULL) || !slot.is_set)
        return 0;
    size_t count = (size_t)(look->lone_width ? look->lone_width : slot.info->width);
    if (fields)
        memcpy(fields, slot.fields, count * sizeof *fields);
    return count;
}

const char *scntex_look_output_name(const scntex_look *look, size_t index) {
    return index < look->output_count ? look->outputs[index].name : NULL;
}

static bool depends_on(const scntex_look *look, scntex_node field, scntex_op input) {
    return field != SCNTEX_NO_NODE && scntex_graph_depends_on(look->graph, field, input);
}

bool scntex_look_depends_on(const scntex_look *look, scntex_op input) {
    for (int value = 0; value < look->value_count; value++)
        if (depends_on(look, look->fields[value], input))
            return true;
    for (size_t i = 0; i < look->bump_count; i++)
        if (depends_on(look, look->bumps[i].field, input) || depends_on(look, look->bumps[i].weight, input))
            return true;
    return false;
}

bool scntex_look_tiles(const scntex_look *look, int axis) {
    return axis >= 0 && axis < 3 && look->tile[axis];
}
