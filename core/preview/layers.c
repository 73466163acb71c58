#include "preview/layers.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

// Keeps the next layer, unless it is empty.
static size_t close_layer(scntex_layers *layers) {
    scntex_node *fields = layers->fields + 4 * layers->count;
    bool *is_color = layers->is_color + 4 * layers->count;
    int filler = 0;
    while (filler < 4 && fields[filler] == SCNTEX_NO_NODE)
        filler++;
    if (filler == 4)
        return SCNTEX_NO_LAYER;
    for (int k = 0; k < 4; k++) {
        is_color[k] = is_color[fields[k] == SCNTEX_NO_NODE ? filler : k];
        fields[k] = fields[fields[k] == SCNTEX_NO_NODE ? filler : k];
    }
    return layers->count++;
}

static void add_relief(scntex_layers *layers, const scntex_look *look) {
    const size_t passes = look->bump_count + (look->fields[SCNTEX_VALUE_HEIGHT] != SCNTEX_NO_NODE);
    for (size_t k = 0; k < passes; k++) {
        const bool is_height = k == look->bump_count;
        const scntex_bump bump =
            is_height ? (scntex_bump){.field = look->fields[SCNTEX_VALUE_HEIGHT]} : look->bumps[k];
        layers->fields[2 * k] = bump.field;
        layers->fields[2 * k + 1] = bump.weight;
        layers->reliefs[k / 2].factors[k % 2] = is_height ? (float)look->depth : 1;
        layers->reliefs[k / 2].weighted[k % 2] = bump.weight != SCNTEX_NO_NODE;
        if (k % 2 == 1 || k + 1 == passes)
            close_layer(layers);
    }
    layers->relief_count = layers->count;
}

// The channels of scntex_material are packed whether they are set or not, so that setting one needs no new
// shader.
static bool is_packed(const scntex_look_slot *slot) {
    return slot->is_set || (slot->first < SCNTEX_VALUE_COUNT && slot->first != SCNTEX_VALUE_NORMAL_X);
}

// Each channel goes in the first layer that has room for it.
static bool place_channel(scntex_layers *layers, size_t channel, int width, scntex_error *error) {
    for (int k = 0; k < SCNTEX_MAX_VALUE_LAYERS; k++) {
        scntex_value_layer *layer = &layers->values[k];
        if (layer->used + width > 4)
            continue;
        layers->places[channel] = (scntex_channel_place){.packed = true, .layer = k, .first = layer->used};
        layer->used += width;
        layers->value_count += k == layers->value_count;
        return true;
    }
    return scntex_fail(error, SCNTEX_ERROR_LIMIT, "the material sets more channels than a preview can hold");
}

// A constant costs nothing as a fallback.
static void add_channel(scntex_layers *layers, const scntex_graph *graph, const scntex_look_slot *slot,
                        scntex_channel_place place) {
    scntex_value_layer *layer = &layers->values[place.layer];
    for (int k = 0; k < slot->info->width; k++) {
        const scntex_node field = slot->fields[k];
        double constant = slot->info->fallback[k];
        const bool varies = field != SCNTEX_NO_NODE && !scntex_graph_is_constant(graph, field, &constant);
        layers->fields[4 * layers->count + place.first + k] = varies ? field : SCNTEX_NO_NODE;
        layers->is_color[4 * layers->count + place.first + k] = varies && scntex_channel_is_srgb(slot->info);
        layer->given[place.first + k] = varies;
        layer->fallbacks[place.first + k] = (float)constant;
    }
}

static bool add_values(scntex_layers *layers, const scntex_look *look, const scntex_look_slot *output,
                       scntex_error *error) {
    scntex_look_slot slots[SCNTEX_MAX_CHANNELS];
    scntex_node as_color[3];
    const size_t count = scntex_channel_count();
    for (int k = 0; output && k < 3; k++)
        as_color[k] = output->fields[k % output->info->width];
    for (size_t i = 0; i < count; i++) {
        slots[i] = scntex_look_slot_at(look, i);
        if (output && slots[i].first == SCNTEX_VALUE_RED)
            slots[i].fields = as_color;
        if (is_packed(&slots[i]) && !place_channel(layers, i, slots[i].info->width, error))
            return false;
    }
    for (int k = 0; k < layers->value_count; k++) {
        for (size_t i = 0; i < count; i++)
            if (layers->places[i].packed && layers->places[i].layer == k)
                add_channel(layers, look->graph, &slots[i], layers->places[i]);
        layers->values[k].index = close_layer(layers);
    }
    return true;
}

static bool needs_tangents(const scntex_look *look) {
    const scntex_channel_info *channel;
    for (size_t i = 0; (channel = scntex_channel_describe(i)); i++)
        if ((channel->kind == SCNTEX_CHANNEL_DIRECTION && scntex_look_get(look, channel->name, NULL)) ||
            (channel->kind == SCNTEX_CHANNEL_ANGLE && scntex_look_get(look, channel->strength, NULL)))
            return true;
    return false;
}

static float clearness(const scntex_look *look) {
    if (look->fields[SCNTEX_VALUE_OPACITY] != SCNTEX_NO_NODE)
        return 1;
    scntex_node transmission[3];
    double share = 0;
    if (scntex_look_get(look, "transmission", transmission) &&
        !scntex_graph_is_constant(look->graph, transmission[0], &share))
        return 0.5f;
    return (float)fmin(fmax(share, 0), 1);
}

bool scntex_layers_init(scntex_layers *layers, const scntex_look *look, const scntex_look_slot *output,
                        scntex_error *error) {
    const size_t most_reliefs = look->bump_count / 2 + 1;
    *layers = (scntex_layers){
        .fields = scntex_alloc(most_reliefs + SCNTEX_MAX_VALUE_LAYERS, 4 * sizeof *layers->fields, error),
        .is_color = scntex_alloc(most_reliefs + SCNTEX_MAX_VALUE_LAYERS, 4 * sizeof(bool), error),
        .reliefs = scntex_alloc(most_reliefs, sizeof *layers->reliefs, error),
        .translucent = look->fields[SCNTEX_VALUE_OPACITY] != SCNTEX_NO_NODE,
        .clearness = clearness(look),
        .grey_field = look->lone_width == 1,
        .needs_tangents = needs_tangents(look),
    };
    if (!layers->fields || !layers->is_color || !layers->reliefs)
        return false;
    add_relief(layers, look);
    if (!add_values(layers, look, output, error))
        return false;
    for (size_t k = 0; k < 4 * layers->count; k++) {
        layers->filtered |= scntex_graph_depends_on(look->graph, layers->fields[k], SCNTEX_OP_FILTER);
        layers->animated |= scntex_graph_depends_on(look->graph, layers->fields[k], SCNTEX_OP_TIME);
    }
    return true;
}

void scntex_layers_release(scntex_layers *layers) {
    free(layers->fields);
    free(layers->is_color);
    free(layers->reliefs);
    *layers = (scntex_layers){0};
}
