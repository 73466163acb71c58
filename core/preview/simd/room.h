// The studio's lamps, room, floor and backdrop, as shaders/preview/studio.glsl and paper.glsl.
#ifndef SCNTEX_PREVIEW_SIMD_ROOM_H
#define SCNTEX_PREVIEW_SIMD_ROOM_H

#include "preview/shading.h"
#include "preview/simd/display.h"

typedef struct lamp {
    float direction[3], size[2], radiance[3];
} lamp;

enum { KEY_LAMP, LAMP_COUNT = 4 };

// The key, the fill, the rim and the canopy.
static const lamp lamps[LAMP_COUNT] = {
    {{-0.627f, 0.574f, 0.527f}, {0.23f, 0.29f}, {12.6f, 12.3f, 11.9f}},
    {{0.904f, 0.070f, 0.422f}, {0.13f, 0.52f}, {1.45f, 1.53f, 1.66f}},
    {{0.614f, 0.292f, -0.733f}, {0.10f, 0.50f}, {7.0f, 7.3f, 7.8f}},
    {{-0.195f, 0.899f, -0.392f}, {0.55f, 0.25f}, {1.3f, 1.3f, 1.3f}},
};

// What the model hides of the sky, in the rig's space.
typedef struct probe {
    triple direction;
    vfloat share;
} probe;

// To its right, up it, and towards it.
INLINE triad lamp_frame(const lamp *light) {
    const float *d = light->direction, level = sqrtf(d[0] * d[0] + d[2] * d[2]);
    return (triad){t_of(d[2] / level, 0, -d[0] / level),
                   t_of(-d[1] * d[0] / level, level, -d[1] * d[2] / level), t_splat(d)};
}

// This and the next leave out the lamp's radiance.
INLINE vfloat lamp_diffuse(const lamp *light, triple n) {
    const float spread = sqrtf(light->size[0] * light->size[0] + light->size[1] * light->size[1]);
    const vfloat cosine = t_dot(n, t_splat(light->direction)),
                 setting = v_clamp(cosine + spread, 0, 2 * spread);
    return 4 * light->size[0] * light->size[1] / (float)M_PI *
           v_max(cosine, setting * setting * (1 / (4 * spread)));
}

INLINE vfloat slope_share(vfloat centre, vfloat size, vfloat alpha) {
    const vfloat high = centre + size, low = centre - size, square = alpha * alpha;
    return 0.5f * (high / v_sqrt(high * high + square) - low / v_sqrt(low * low + square));
}

INLINE vfloat lamp_reflection(const lamp *light, triple r, triple n, vfloat alpha) {
    const triple local = t_into(lamp_frame(light), r);
    const vfloat x = local.x / (1.001f + local.z), y = local.y / (1.001f + local.z);
    const vfloat width = v_splat(0.5f * light->size[0]), height = v_splat(0.5f * light->size[1]);
    const vfloat off_x = x / (width + 2 * alpha), off_y = y / (height + 2 * alpha);
    const vfloat hot_spot = 0.35f + 1.3f / (1 + 2 * (off_x * off_x + off_y * off_y));
    const vfloat risen = v_unit(t_dot(n, t_splat(light->direction)) * 3 + 0.8f);
    return slope_share(x, width, alpha) * slope_share(y, height, alpha) * hot_spot * risen;
}

// The two probes on either side of an address from 0 to 1, and the share of 256 that the second has.
typedef struct probe_pair {
    vint low, high;
    vuint share;
} probe_pair;

INLINE probe_pair pair_at(vfloat address, int side) {
    const vfloat place = v_max(v_splat(0), v_unit(address) * (256.0f * side) - 127.5f);
    const vint fixed = v_int(v_min(place, v_splat(256.0f * (side - 1)))), low = fixed >> 8;
    return (probe_pair){low, (fixed + 255) >> 8, (vuint)fixed & 255};
}

// Neighbouring samples mostly lie between the same probes, which need no gathering then.
INLINE vuint fetch_probes(const uint32_t *probes, vint index, bool is_shared) {
    return is_shared ? probes[index[0]] + (vuint){0} : (vuint)v_gather((const float *)probes, index);
}

// In bytes, as texture units filter.
INLINE vuint filter_square(const uint32_t *probes, int side, vint layer, probe_pair x, probe_pair y) {
    const vint below = (layer * side + y.low) * side, above = (layer * side + y.high) * side;
    const vint first = below + x.low, last = above + x.high;
    const bool is_shared = !v_any((first ^ first[0]) | (last ^ last[0]));
    return mix_bytes(mix_bytes(fetch_probes(probes, first, is_shared),
                               fetch_probes(probes, below + x.high, is_shared), x.share),
                     mix_bytes(fetch_probes(probes, above + x.low, is_shared),
                               fetch_probes(probes, last, is_shared), x.share),
                     y.share);
}

INLINE probe decode_probe(const scntex_studio *studio, vuint bytes) {
    const triple steps = {v_float((vint)(bytes & 255)), v_float((vint)(bytes >> 8 & 255)),
                          v_float((vint)(bytes >> 16 & 255))};
    const triple direction = t_scale(t_sub(steps, t_of(128, 128, 128)), v_splat(1.0f / 510));
    return (probe){t_from(t_matrix(studio->rig_from_world), direction),
                   v_float((vint)(bytes >> 24)) * (1.0f / 255)};
}

INLINE probe probe_volume(const scntex_shading *shading, triple place) {
    const int side = SCNTEX_VOLUME_PROBES;
    const triple address = t_step(t_of(0.5f, 0.5f, 0.5f), place, v_splat(0.5f / SCNTEX_VOLUME_REACH));
    const probe_pair x = pair_at(address.x, side), y = pair_at(address.y, side), z = pair_at(address.z, side);
    const uint32_t *probes = shading->probes->volume;
    return decode_probe(&shading->studio, mix_bytes(filter_square(probes, side, z.low, x, y),
                                                    filter_square(probes, side, z.high, x, y), z.share));
}

INLINE probe_pair floor_pair(vfloat place) {
    const vfloat root = v_flip(v_sqrt(v_abs(place) * (1 / SCNTEX_FLOOR_REACH)), (vuint)place);
    return pair_at(0.5f + 0.5f * root, SCNTEX_FLOOR_PROBES);
}

INLINE vfloat floor_light_along(const scntex_shading *shading, triple from, triple direction) {
    const scntex_studio *studio = &shading->studio;
    const vmask descends = v_less(direction.y, v_splat(0));
    if (!v_bits(descends))
        return v_splat(1);
    const vfloat reach = v_positive(from.y - studio->floor_level) / v_max(-direction.y, v_splat(1e-3f));
    const triple place = t_step(from, direction, reach);
    const probe hidden =
        decode_probe(studio, filter_square(shading->probes->floor, SCNTEX_FLOOR_PROBES, (vint){0},
                                           floor_pair(place.x), floor_pair(place.z)));
    const float *key = lamps[KEY_LAMP].direction, level = sqrtf(key[0] * key[0] + key[2] * key[2]);
    const vfloat towards_key = hidden.direction.x * (key[0] / level) + hidden.direction.z * (key[2] / level);
    const vfloat light =
        1 - studio->shadow_strength * v_unit(hidden.share + 1.05f * towards_key * (1 - hidden.share));
    return v_select(descends, light * v_sqrt(light), v_splat(1));
}

INLINE triple room(triple d, vfloat blur, vfloat floor_lit) {
    const vfloat high = v_mix(v_positive(d.y), 0.3f + 0.3f * d.y, blur);
    const vfloat low = v_mix(v_positive(-d.y), 0.3f - 0.3f * d.y, blur);
    const vfloat front = v_positive(t_dot(d, t_of(-0.38f, 0.30f, 0.87f)));
    const vfloat back = v_positive(t_dot(d, t_of(-0.3f, 0.3f, -0.9f)));
    const vfloat glow = v_between(0.75f, 0.3f, blur) * front * front +
                        v_between(0.5f, 0.1f, blur) * (back * back) * (back * back);
    const vfloat wall = 0.045f + 0.20f * high + glow * high / (high + 0.22f);
    const vfloat ground =
        (0.10f + 0.30f * low / (low + 0.3f)) * (0.8f - 0.35f * d.x + 0.4f * d.z) * floor_lit;
    const vfloat sky = 0.5f + 0.5f * d.y / v_sqrt(d.y * d.y + 0.0004f + 0.8f * blur * blur);
    return t_mix(t_scale(t_of(1.02f, 1, 0.97f), ground), t_scale(t_of(0.98f, 1, 1.03f), wall), sky);
}

// The backdrop along a unit ray from the eye.
INLINE triple paper_along(const scntex_shading *shading, triple ray) {
    const scntex_studio *studio = &shading->studio;
    const triple eye = t_splat(studio->eye);
    const triple miss = t_sub(t_flatten(eye, ray), t_of(0, 0.4f * studio->floor_level, 0));
    const vfloat pool = 1 / (1 + 0.4f / (studio->pool_radius * studio->pool_radius) * t_dot(miss, miss));
    const triple paper =
        t_mix(t_of(0.009f, 0.010f, 0.013f), t_of(0.170f, 0.172f, 0.180f), (pool * pool) * (pool * pool));
    const vfloat shadow =
        v_mix(v_splat(1), floor_light_along(shading, eye, ray), v_fade(0, 0.3f, eye.y - studio->floor_level));
    return t_scale(paper, 0.03f + 0.97f * shadow);
}

#endif
