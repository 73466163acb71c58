// The options, body and texture of a node, checked and with defaults filled in.
#ifndef SCNTEX_GRAPH_SETTINGS_H
#define SCNTEX_GRAPH_SETTINGS_H

#include <scntex/graph.h>

// A splat's body is its radius, its key, then its channels.
enum { SCNTEX_BODY_RADIUS, SCNTEX_BODY_KEY, SCNTEX_BODY_CHANNELS };
#define SCNTEX_MAX_BODY (SCNTEX_BODY_CHANNELS + SCNTEX_MAX_SPLAT_CHANNELS)

// Hashed and compared as bytes, so it has no padding. A choice is stored as its index.
typedef struct scntex_settings {
    double scale[3], seed, density, combine, interpolation, jitter[3], paired[3];
    double wrap, filter, bias;
    double kind, radius, depth;
    double index;
    scntex_texture *texture;
    size_t body_count;
    uint32_t body[SCNTEX_MAX_BODY];
} scntex_settings;

// Fills the option members of zeroed `settings` from the primitive's declaration and desc->options.
bool scntex_settings_read(scntex_settings *settings, const scntex_node_desc *desc, scntex_error *error);

#endif
