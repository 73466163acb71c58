// How a material's fields are packed into textures of four, as shaders/preview/material.glsl and rise.frag
// read them.
#ifndef SCNTEX_PREVIEW_LAYERS_H
#define SCNTEX_PREVIEW_LAYERS_H

#include "graph/look.h"

#include <scntex/preview.h>

#define SCNTEX_VALUE_LAYERS 3
#define SCNTEX_NO_LAYER SIZE_MAX

// Two passes of relief.
typedef struct scntex_relief_layer {
    float factors[2], weighted[2];
} scntex_relief_layer;

// Relief comes first. Only layers with something in them exist; their spare places repeat a field.
typedef struct scntex_layers {
    scntex_node *fields; // four for each layer
    size_t count;
    scntex_relief_layer *reliefs;
    size_t relief_count;
    size_t value_layers[SCNTEX_VALUE_LAYERS]; // the index of each, or SCNTEX_NO_LAYER
    float fallbacks[SCNTEX_VALUE_LAYERS][4], given[SCNTEX_VALUE_LAYERS][4];
    bool translucent, grey_field;
    bool filtered, animated; // whether a field has a neighbourhood filter, or depends on time
} scntex_layers;

// Release them whether or not this succeeds.
bool scntex_layers_init(scntex_layers *layers, const scntex_look *look, scntex_error *error);
void scntex_layers_release(scntex_layers *layers);

#endif
