// The part of the preview's shaders that comes from the table of channels.
//
// It declares `struct Channels`, with a member for each channel; `Channels channels_at(pixel, out sum)`,
// which reads them from the value layers; and `const bool has_NAME` for each. A channel that is not packed is
// a constant, so the driver leaves out the shading that depends on it.
#ifndef SCNTEX_PREVIEW_CHANNEL_CODE_H
#define SCNTEX_PREVIEW_CHANNEL_CODE_H

#include "preview/layers.h"

// A whole fragment shader, which the caller frees: lit if `shown` is NULL, or else of that slot alone.
char *scntex_channel_shader(const scntex_layers *layers, const scntex_look_slot *shown, scntex_error *error);

#endif
