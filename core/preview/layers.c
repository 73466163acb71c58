#include "preview/layers.h"

#include "base/memory.h"

#include <stdlib.h>

static const scntex_value packing[SCNTEX_VALUE_LAYERS][4] = {
    {SCNTEX_VALUE_RED, SCNTEX_VALUE_GREEN, SCNTEX_VALUE_BLUE, SCNTEX_VALUE_ROUGHNESS},
    {SCNTEX_VALUE_METALLIC, SCNTEX_VALUE_AO, SCNTEX_VALUE_OPACITY, SCNTEX_VALUE_HEIGHT},
    {SCNTEX_VALUE_EMISSION_RED, SCNTEX_VALUE_EMISSION_GREEN, SCNTEX_VALUE_EMISSION_BLUE,
     SCNTEX_VALUE_CONSTANT},
};

// Keeps the next layer, unless it is empty.
static size_t close_layer(scntex_layers *layers) {
    scntex_node *fields = layers->fields + 4 * layers->count, filler = SCNTEX_NO_NODE;
    for (int k = 0; k < 4 && filler == SCNTEX_NO_NODE; k++)
        filler = fields[k];
    for (int k = 0; k < 4; k++)
        fields[k] = fields[k] == SCNTEX_NO_NODE ? filler : fields[k];
    return filler == SCNTEX_NO_NODE ? SCNTEX_NO_LAYER : layers->count++;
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

// A constant costs nothing as a fallback.
static void add_values(scntex_layers *layers, const scntex_look *look, int layer) {
    for (int k = 0; k < 4; k++) {
        const scntex_node field = look->fields[packing[layer][k]];
        double constant = scntex_value_fallback(packing[layer][k]);
        const bool varies =
            field != SCNTEX_NO_NODE && !scntex_graph_is_constant(look->graph, field, &constant);
        layers->fields[4 * layers->count + k] = varies ? field : SCNTEX_NO_NODE;
        layers->given[layer][k] = varies;
        layers->fallbacks[layer][k] = (float)constant;
    }
    layers->value_layers[layer] = close_layer(layers);
}

bool scntex_layers_init(scntex_layers *layers, const scntex_look *look, scntex_error *error) {
    const size_t most_reliefs = look->bump_count / 2 + 1;
    *layers = (scntex_layers){
        .fields = scntex_alloc(most_reliefs + SCNTEX_VALUE_LAYERS, 4 * sizeof *layers->fields, error),
        .reliefs = scntex_alloc(most_reliefs, sizeof *layers->reliefs, error),
        .translucent = look->fields[SCNTEX_VALUE_OPACITY] != SCNTEX_NO_NODE,
        .grey_field = look->lone_width == 1,
    };
    if (!layers->fields || !layers->reliefs)
        return false;
    add_relief(layers, look);
    for (int layer = 0; layer < SCNTEX_VALUE_LAYERS; layer++)
        add_values(layers, look, layer);
    for (size_t k = 0; k < 4 * layers->count; k++) {
        layers->filtered |= scntex_graph_depends_on(look->graph, layers->fields[k], SCNTEX_OP_FILTER);
        layers->animated |= scntex_graph_depends_on(look->graph, layers->fields[k], SCNTEX_OP_TIME);
    }
    return true;
}

void scntex_layers_release(scntex_layers *layers) {
    free(layers->fields);
    free(layers->reliefs);
    *layers = (scntex_layers){0};
}
