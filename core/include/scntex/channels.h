// The channels that a material can have, and the images that hold them.
#ifndef SCNTEX_CHANNELS_H
#define SCNTEX_CHANNELS_H

#include "base.h"

// What a channel's numbers are. Float formats hold them as they are; integer formats hold 0 to 1, as noted.
typedef enum scntex_channel_kind {
    SCNTEX_CHANNEL_FRACTION,  // 0 to 1
    SCNTEX_CHANNEL_COLOR,     // linear, 0 to 1; held as sRGB
    SCNTEX_CHANNEL_LIGHT,     // a colour that may pass 1
    SCNTEX_CHANNEL_DIRECTION, // a unit vector n in tangent space; every format holds n / 2 + 1 / 2
    SCNTEX_CHANNEL_ANGLE,     // radians anticlockwise from the tangent, of a line; held as a share of a turn
    SCNTEX_CHANNEL_INDEX,     // one number for the whole material, at least 1; held as its reciprocal
} scntex_channel_kind;

// How a channel passes from one material to another that is layered over it.
typedef enum scntex_channel_blend {
    SCNTEX_BLEND_MIX,       // a fade, with the fallback on a side that lacks the channel
    SCNTEX_BLEND_HEIGHT,    // a fade, once both are on the scale of one depth
    SCNTEX_BLEND_DIRECTION, // a fade that keeps unit length
    SCNTEX_BLEND_ANGLE,     // the shorter turn from one line to the other, weighted by their `strength`
    SCNTEX_BLEND_TOP,       // the top's, or else the base's
} scntex_channel_blend;

// Where a .glb keeps a channel.
typedef struct scntex_gltf_slot {
    const char *image;     // the name of the map that holds it; NULL for none
    int component;         // its first in that map
    const char *extension; // NULL for the core of glTF
    const char *texture;   // the extension's properties; NULL for one that it does not have
    const char *factor;
} scntex_gltf_slot;

// The library owns these, and later versions may add members at the end.
typedef struct scntex_channel_info {
    const char *name, *help;
    int width;         // 1 or 3
    float fallback[3]; // for a material that does not set it
    scntex_channel_kind kind;
    bool deep; // its map has 16 bits in a PNG
    scntex_channel_blend blend;
    const char *strength; // for an angle, the channel that says how much it matters
    scntex_gltf_slot gltf;
} scntex_channel_info;

// The channels in the order of their maps; NULL past the last.
SCNTEX_API const scntex_channel_info *scntex_channel_describe(size_t index);

// What a channel of a map can hold. One that the material does not set has the value noted here.
// The other channels of a look, and its outputs, have higher numbers, which scntex_map_add fills in.
typedef enum scntex_value {
    SCNTEX_VALUE_CONSTANT,
    SCNTEX_VALUE_RED, // 0.8. A lone field counts as the colour.
    SCNTEX_VALUE_GREEN,
    SCNTEX_VALUE_BLUE,
    SCNTEX_VALUE_ROUGHNESS,    // 0.5
    SCNTEX_VALUE_METALLIC,     // 0
    SCNTEX_VALUE_AO,           // 1
    SCNTEX_VALUE_EMISSION_RED, // 0
    SCNTEX_VALUE_EMISSION_GREEN,
    SCNTEX_VALUE_EMISSION_BLUE,
    SCNTEX_VALUE_OPACITY,  // 1
    SCNTEX_VALUE_HEIGHT,   // 0.5
    SCNTEX_VALUE_NORMAL_X, // the unit normal n as n / 2 + 1 / 2, with y up
    SCNTEX_VALUE_NORMAL_Y,
    SCNTEX_VALUE_NORMAL_Z,
    SCNTEX_VALUE_COUNT
} scntex_value;

typedef struct scntex_channel {
    scntex_value value;
    bool invert;    // 1 - value: smoothness from roughness, or green down
    float gain;     // multiplies the value first; 0 for 1
    float constant; // for SCNTEX_VALUE_CONSTANT
} scntex_channel;

// One image of a bake.
typedef struct scntex_map {
    char name[32];     // "color", "normal"...; empty for a lone field
    int channel_count; // 1 grey, 2 grey and alpha, 3 RGB, 4 RGBA
    scntex_channel channels[4];
    bool srgb; // integer formats encode all but alpha as sRGB
    bool deep; // 16 bits in a PNG
} scntex_map;

#endif
