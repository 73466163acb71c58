#include "graph/channels.h"

#include "base/memory.h"

// Add new rows at the end. Members left out are zero: a fraction that falls back on 0 and that layers mix.
static const scntex_channel_info channels[] = {
    {"color", "the base colour", 3, .fallback = {0.8f, 0.8f, 0.8f}, .kind = SCNTEX_CHANNEL_COLOR,
     .gltf = {"color", 0}},
    {"roughness", "0 is a mirror and 1 is matt", 1, .fallback = {0.5f}, .gltf = {"orm", 1}},
    {"metallic", "0 or 1, and between them only at edges", 1, .gltf = {"orm", 2}},
    {"ao", "ambient occlusion: 1 is open to the sky", 1, .fallback = {1}, .gltf = {"orm", 0}},
    {"emission", "the light given off, which may pass 1", 3, .kind = SCNTEX_CHANNEL_LIGHT,
     .gltf = {"emission", 0}},
    {"opacity", "1 is solid", 1, .fallback = {1}, .gltf = {"color", 3}},
    {"normal", "a unit vector in tangent space, which `height` and `bump` tilt further", 3,
     .fallback = {0, 0, 1}, .kind = SCNTEX_CHANNEL_DIRECTION, .blend = SCNTEX_BLEND_DIRECTION,
     .gltf = {"normal", 0}},
    {"height", "0 to 1; drives the height map, the normal, displacement and layers", 1, .fallback = {0.5f},
     .deep = true, .blend = SCNTEX_BLEND_HEIGHT},

    {"clearcoat", "how much clear varnish lies on top; bumps stay beneath it", 1,
     .gltf = {"clearcoat", 0, "KHR_materials_clearcoat", "clearcoatTexture", "clearcoatFactor"}},
    {"clearcoat_roughness", "the roughness of that varnish", 1,
     .gltf = {"clearcoat", 1, "KHR_materials_clearcoat", "clearcoatRoughnessTexture",
              "clearcoatRoughnessFactor"}},
    {"sheen", "the colour of the light that fibres catch, as on velvet", 3, .kind = SCNTEX_CHANNEL_COLOR,
     .gltf = {"sheen", 0, "KHR_materials_sheen", "sheenColorTexture", "sheenColorFactor"}},
    {"sheen_roughness", "0 keeps the sheen to the outline, and 1 spreads it", 1,
     .gltf = {"sheen_roughness", 3, "KHR_materials_sheen", "sheenRoughnessTexture", "sheenRoughnessFactor"}},
    {"anisotropy", "how far highlights stretch, as on brushed metal", 1,
     .gltf = {"anisotropy", 2, "KHR_materials_anisotropy", "anisotropyTexture", "anisotropyStrength"}},
    {"anisotropy_angle", "which way they stretch, across the brush marks: radians anticlockwise from u", 1,
     .kind = SCNTEX_CHANNEL_ANGLE, .blend = SCNTEX_BLEND_ANGLE, .strength = "anisotropy",
     .gltf = {"anisotropy", 0, "KHR_materials_anisotropy"}},
    {"transmission", "how much light passes through, as through thin glass, tinted by `color`", 1,
     .gltf = {"transmission", 0, "KHR_materials_transmission", "transmissionTexture", "transmissionFactor"}},
    {"ior", "the index of refraction, which sets how much a non-metal reflects", 1, .fallback = {1.5f},
     .kind = SCNTEX_CHANNEL_INDEX, .deep = true, .blend = SCNTEX_BLEND_TOP,
     .gltf = {.extension = "KHR_materials_ior", .factor = "ior"}},
};

_Static_assert(SCNTEX_COUNT_OF(channels) <= SCNTEX_MAX_CHANNELS, "raise SCNTEX_MAX_CHANNELS");

const scntex_channel_info *scntex_channel_describe(size_t index) {
    return index < SCNTEX_COUNT_OF(channels) ? &channels[index] : NULL;
}

size_t scntex_channel_count(void) {
    return SCNTEX_COUNT_OF(channels);
}

scntex_value scntex_first_value(size_t channel) {
    static const scntex_value basic[SCNTEX_BASIC_CHANNELS] = {
        SCNTEX_VALUE_RED,          SCNTEX_VALUE_ROUGHNESS, SCNTEX_VALUE_METALLIC, SCNTEX_VALUE_AO,
        SCNTEX_VALUE_EMISSION_RED, SCNTEX_VALUE_OPACITY,   SCNTEX_VALUE_NORMAL_X, SCNTEX_VALUE_HEIGHT,
    };
    if (channel < SCNTEX_BASIC_CHANNELS)
        return basic[channel];
    return (scntex_value)(SCNTEX_VALUE_COUNT + SCNTEX_CHANNEL_VALUES * (channel - SCNTEX_BASIC_CHANNELS));
}

// The channel that a value is a part of, and which part; NULL for a constant or an output.
static const scntex_channel_info *channel_of(scntex_value value, int *part) {
    for (size_t i = 0; i < SCNTEX_COUNT_OF(channels); i++) {
        *part = (int)value - (int)scntex_first_value(i);
        if (*part >= 0 && *part < (i < SCNTEX_BASIC_CHANNELS ? channels[i].width : SCNTEX_CHANNEL_VALUES))
            return &channels[i];
    }
    return NULL;
}

float scntex_value_fallback(scntex_value value) {
    int part = 0;
    const scntex_channel_info *channel = channel_of(value, &part);
    if (!channel)
        return 0;
    if (channel->kind == SCNTEX_CHANNEL_ANGLE && part > 0)
        return part == SCNTEX_ANGLE_COSINE ? 1 : 0.5f; // every angle falls back on 0
    float fallback = channel->fallback[part];
    return channel->kind == SCNTEX_CHANNEL_DIRECTION ? fallback / 2 + 0.5f : fallback;
}

bool scntex_value_starts(scntex_value value, scntex_channel_kind kind) {
    int part = 0;
    const scntex_channel_info *channel = channel_of(value, &part);
    return channel && part == 0 && channel->kind == kind;
}

bool scntex_value_is_color(scntex_value value) {
    int part = 0;
    const scntex_channel_info *channel = channel_of(value, &part);
    return channel && scntex_channel_is_srgb(channel);
}
