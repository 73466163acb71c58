// How a look's fields are packed into textures of four, for channel_code.h and rise.frag to read.
#ifndef SCNTEX_PREVIEW_LAYERS_H
#define SCNTEX_PREVIEW_LAYERS_H

#include "graph/look.h"

// OpenGL promises a shader 16 textures, and the surface and the studio take 6.
#define SCNTEX_MAX_VALUE_LAYERS 10
#define SCNTEX_NO_LAYER SIZE_MAX

// Two passes of relief.
typedef struct scntex_relief_layer {
    float factors[2], weighted[2];
} scntex_relief_layer;

// Up to four values of channels.
typedef struct scntex_value_layer {
    size_t index; // among all the layers; SCNTEX_NO_LAYER if nothing in it varies
    int used;
    float fallbacks[4], given[4];
} scntex_value_layer;

// Where a channel lies in the value layers.
typedef struct scntex_channel_place {
    bool packed; // if not, it has its fallback
    int layer, first;
} scntex_channel_place;

// Relief comes first. Only layers with something in them exist; their spare places repeat a field.
typedef struct scntex_layers {
    scntex_node *fields; // four for each layer
    bool *is_color;      // for each of those: whether it is a part of a colour
    size_t count;
    scntex_relief_layer *reliefs;
    size_t relief_count;
    scntex_value_layer values[SCNTEX_MAX_VALUE_LAYERS];
    int value_count;
    scntex_channel_place places[SCNTEX_MAX_CHANNELS];
    bool translucent, grey_field;
    float clearness;         // how much lighter its shadow is: 0 for a solid, and 1 for glass
    bool needs_tangents;     // a channel is a direction or an angle in tangent space, or gives one strength
    bool filtered, animated; // whether a field has a neighbourhood filter, or depends on time
} scntex_layers;

// An output, unless it is NULL, takes the place of the colour. Release the layers whether or not this
// succeeds.
bool scntex_layers_init(scntex_layers *layers, const scntex_look *look, const scntex_look_slot *output,
                        scntex_error *error);
void scntex_layers_release(scntex_layers *layers);

#endif
