// The options, body and texture of a node, checked and with defaults filled in.
#ifndef SCNTEX_GRAPH_SETTINGS_H
#define SCNTEX_GRAPH_SETTINGS_H

#include <scntex/graph.h>

// The choices of the primitives' options, in their declared order.
typedef enum scntex_combine { SCNTEX_COMBINE_SUM, SCNTEX_COMBINE_MAX } scntex_combine;
typedef enum scntex_interpolation {
    SCNTEX_INTERPOLATION_LINEAR,
    SCNTEX_INTERPOLATION_SMOOTH,
    SCNTEX_INTERPOLATION_QUINTIC,
} scntex_interpolation;
typedef enum scntex_wrap {
    SCNTEX_WRAP_REPEAT,
    SCNTEX_WRAP_CLAMP,
    SCNTEX_WRAP_MIRROR,
    SCNTEX_WRAP_ZERO, // texels outside are 0; the z of an image is ignored in every mode
} scntex_wrap;
typedef enum scntex_slope_of { SCNTEX_SLOPE_OF_NORMAL, SCNTEX_SLOPE_OF_U, SCNTEX_SLOPE_OF_V } scntex_slope_of;
typedef enum scntex_model_property {
    SCNTEX_MODEL_OCCLUSION,
    SCNTEX_MODEL_CURVATURE,
    SCNTEX_MODEL_EDGES,
    SCNTEX_MODEL_CAVITIES,
    SCNTEX_MODEL_THICKNESS,
    SCNTEX_MODEL_SLOT,
    SCNTEX_MODEL_OBJECT,
    SCNTEX_MODEL_PIECE,
    SCNTEX_MODEL_COLOR,
} scntex_model_property;

enum { SCNTEX_OPTION_TEXT_SIZE = 128 };

// A splat's body is its radius, its key, then its channels.
enum { SCNTEX_BODY_RADIUS, SCNTEX_BODY_KEY, SCNTEX_BODY_CHANNELS };
#define SCNTEX_MAX_BODY (SCNTEX_BODY_CHANNELS + SCNTEX_MAX_SPLAT_CHANNELS)

// Hashed and compared as bytes, so it has no padding. A choice is stored as its index.
typedef struct scntex_settings {
    double scale[3], seed, density, combine, interpolation, jitter[3], paired[3];
    double wrap, filter, bias;
    double kind, radius, depth, gather;
    double detail, deposit, thermal, talus;
    double index, of;
    double property, reach;
    char name[SCNTEX_OPTION_TEXT_SIZE];
    scntex_texture *texture;
    size_t body_count;
    uint32_t body[SCNTEX_MAX_BODY];
} scntex_settings;

// An option of a primitive, and the member of scntex_settings that holds its value.
typedef struct scntex_declared_option {
    scntex_option_info info; // first, so that a pointer to it finds the rest
    size_t member;
} scntex_declared_option;

// Fills the option members of zeroed `settings` from the primitive's declaration and desc->options.
bool scntex_settings_read(scntex_settings *settings, const scntex_node_desc *desc, scntex_error *error);

#endif
