// Prefiltered copies of a texture.
#ifndef SCNTEX_BASE_TEXTURE_H
#define SCNTEX_BASE_TEXTURE_H

#include <scntex/texture.h>

// Floats that may be read past the last texel, so that vector loads need no bounds.
#define SCNTEX_TEXTURE_SLACK 64

// The texture with each side halved `level` times by box filtering. Made on first use, from any thread, and
// owned by `texture`: retain the result to keep it longer.
scntex_texture *scntex_texture_level(scntex_texture *texture, int level, scntex_error *error);

#endif
