// The table of channels, and how their values are numbered.
//
// A value is one scalar that a map can hold, such as the red of the colour. Those of the channels that
// scntex_material has are numbered by scntex_value. Each later channel, and then each output of a look, takes
// the next three numbers whatever its width.
#ifndef SCNTEX_GRAPH_CHANNELS_H
#define SCNTEX_GRAPH_CHANNELS_H

#include <scntex/channels.h>

enum {
    SCNTEX_BASIC_CHANNELS = 8, // the table starts with these: scntex_material's, and the normal
    SCNTEX_MAX_CHANNELS = 32,
    SCNTEX_MAX_LOOK_OUTPUTS = 512, // a bake holds a file open for each, and systems allow about a thousand
    SCNTEX_CHANNEL_VALUES = 3,
    SCNTEX_MAX_TABLE_VALUES = SCNTEX_CHANNEL_VALUES * SCNTEX_MAX_CHANNELS,
    SCNTEX_MAX_VALUES = SCNTEX_MAX_TABLE_VALUES + SCNTEX_CHANNEL_VALUES * SCNTEX_MAX_LOOK_OUTPUTS,
    SCNTEX_MAX_COLOR_VALUES = 15,
};

// What follows an angle in its three values, each brought from -1 to 1 into 0 to 1.
enum { SCNTEX_ANGLE_COSINE = 1, SCNTEX_ANGLE_SINE = 2 };

// What a preview calls the shaded picture, and what a target may call 1 - roughness.
#define SCNTEX_LIT_NAME "lit"
#define SCNTEX_SMOOTHNESS "smoothness"

size_t scntex_channel_count(void);
// The first value of a channel. Indices past the table are those of a look's outputs.
scntex_value scntex_first_value(size_t channel);

// What a map holds for a value that the material does not set.
float scntex_value_fallback(scntex_value value);
// Whether this is the first value of a channel of that kind.
bool scntex_value_starts(scntex_value value, scntex_channel_kind kind);
// Whether it is a part of a colour or of a light.
bool scntex_value_is_color(scntex_value value);

static inline bool scntex_value_is_normal(scntex_value value) {
    return value >= SCNTEX_VALUE_NORMAL_X && value <= SCNTEX_VALUE_NORMAL_Z;
}

static inline bool scntex_channel_is_srgb(const scntex_channel_info *channel) {
    return channel->kind == SCNTEX_CHANNEL_COLOR || channel->kind == SCNTEX_CHANNEL_LIGHT;
}

#endif
