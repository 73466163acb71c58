// The material at a vector of samples, as shaders/preview/material.glsl, rise.frag and kinds.glsl.
#ifndef SCNTEX_PREVIEW_SIMD_MATERIAL_H
#define SCNTEX_PREVIEW_SIMD_MATERIAL_H

#include "preview/shading.h"
#include "preview/simd/triple.h"

// The rows of graph/channels.c that shading knows.
enum {
    COLOR,
    ROUGHNESS,
    METALLIC,
    AO,
    EMISSION,
    OPACITY,
    NORMAL,
    HEIGHT,
    CLEARCOAT,
    CLEARCOAT_ROUGHNESS,
    SHEEN,
    SHEEN_ROUGHNESS,
    ANISOTROPY,
    ANISOTROPY_ANGLE,
    TRANSMISSION,
    IOR,
};

// One part of a channel that changes from sample to sample.
typedef struct varying_part {
    const float *plane;
    vfloat *value;
    float low, high;
} varying_part;

typedef struct material {
    triple channels[SCNTEX_MAX_CHANNELS]; // a number is the x of its triple
    varying_part parts[4 * SCNTEX_MAX_VALUE_LAYERS];
    int part_count;
    float constant_sum;
    triple normal; // in model space, and tilted by the relief
    vmask is_finite;
} material;

static inline bool has_channel(const scntex_shading *shading, int channel) {
    return shading->layers->places[channel].packed;
}

// Sets the constant parts, and lists the others.
static inline void material_begin(material *m, const scntex_shading *shading) {
    m->part_count = 0;
    m->constant_sum = 0;
    for (size_t i = 0; i < scntex_channel_count(); i++) {
        const scntex_channel_info *info = scntex_channel_describe(i);
        const scntex_channel_place place = shading->layers->places[i];
        const scntex_value_layer *layer = &shading->layers->values[place.layer];
        const bool is_share = info->kind == SCNTEX_CHANNEL_FRACTION || info->kind == SCNTEX_CHANNEL_COLOR;
        const float low = is_share || info->kind == SCNTEX_CHANNEL_LIGHT ? 0 : -INFINITY;
        const float high = is_share ? 1 : INFINITY;
        vfloat *values[] = {&m->channels[i].x, &m->channels[i].y, &m->channels[i].z};
        for (int k = 0; k < info->width; k++) {
            const int slot = place.first + k;
            const float constant = place.packed ? layer->fallbacks[slot] : info->fallback[k];
            *values[k] = v_clamp(v_splat(constant), low, high);
            m->constant_sum += constant;
            if (place.packed && layer->given[slot] != 0)
                m->parts[m->part_count++] =
                    (varying_part){shading->fields[4 * layer->index + (size_t)slot], values[k], low, high};
        }
    }
}

// A step to a neighbour, or from one neighbour to the other, and how much the relief rises over it.
typedef struct stride {
    triple run;
    vfloat rise;
} stride;

INLINE vfloat rise_between(const scntex_shading *shading, size_t at, size_t from, size_t to) {
    vfloat rise = v_splat(0);
    for (size_t k = 0; k < 2 * shading->layers->relief_count; k++) {
        const scntex_relief_layer *layer = &shading->layers->reliefs[k / 2];
        const float *field = shading->fields[2 * k], *weight = shading->fields[2 * k + 1];
        const vfloat scale = layer->weighted[k % 2] != 0 ? v_load(weight + at) : v_splat(1);
        rise += scale * layer->factors[k % 2] * (v_load(field + to) - v_load(field + from));
    }
    return rise;
}

INLINE vfloat step_cost(const scntex_shading *shading, size_t neighbour, triple run, triple n) {
    const vmask is_hole = v_equal(v_load(shading->surface[SCNTEX_PLANE_DISTANCE] + neighbour), v_splat(0));
    return v_select(is_hole, v_splat(1e20f), t_length(run) + 16 * v_abs(t_dot(run, n)));
}

// A central difference within a surface. At a silhouette, crease or depth edge, the side that stays on it.
INLINE stride choose_step(const scntex_shading *shading, size_t at, size_t apart, triple n) {
    const float *const *positions = shading->surface + SCNTEX_PLANE_POSITION;
    const triple p = t_load(positions, at), zeros = t_of(0, 0, 0);
    const triple back = t_sub(p, t_load(positions, at - apart)),
                 forth = t_sub(t_load(positions, at + apart), p);
    const vfloat back_cost = step_cost(shading, at - apart, back, n);
    const vfloat forth_cost = step_cost(shading, at + apart, forth, n);
    const vfloat limit = v_min(1.5f * v_min(back_cost, forth_cost), v_splat(1e19f));
    const vmask no_back = v_less(limit, back_cost), no_forth = v_less(limit, forth_cost);
    return (stride){t_add(t_select(no_back, zeros, back), t_select(no_forth, zeros, forth)),
                    v_select(no_back, zeros.x, rise_between(shading, at, at - apart, at)) +
                        v_select(no_forth, zeros.x, rise_between(shading, at, at, at + apart))};
}

INLINE triple relief_gradient(const scntex_shading *shading, size_t at, triple n) {
    const stride x = choose_step(shading, at, 1, n), y = choose_step(shading, at, shading->stride, n);
    const triple dual_x = t_cross(y.run, n), dual_y = t_cross(n, x.run);
    const vfloat area = t_dot(x.run, dual_x);
    return t_select(v_less(v_splat(0), v_abs(area)),
                    t_scale(t_step(t_scale(dual_x, x.rise), dual_y, y.rise), 1 / area), t_of(0, 0, 0));
}

// From tangent space to the model's, for a vector in the surface.
INLINE triple along_surface(const scntex_shading *shading, size_t at, triple n, vfloat x, vfloat y) {
    const triple tangent = t_load(shading->surface + SCNTEX_PLANE_TANGENT, at);
    const vfloat sign = v_load(shading->surface[SCNTEX_PLANE_TANGENT + 3] + at);
    return t_step(t_scale(tangent, x), t_cross(n, tangent), sign * y);
}

INLINE triple tilted_normal(const scntex_shading *shading, size_t at, triple n) {
    if (shading->layers->relief_count == 0)
        return n;
    const triple gradient = relief_gradient(shading, at, shading->wrapped ? t_of(0, 0, 1) : n);
    return t_unit(
        t_sub(n, shading->wrapped ? along_surface(shading, at, n, gradient.x, gradient.y) : gradient));
}

INLINE void material_read(material *m, const scntex_shading *shading, size_t at, triple n) {
    vfloat sum = v_splat(m->constant_sum);
    for (const varying_part *part = m->parts; part < m->parts + m->part_count; part++) {
        const vfloat value = v_load(part->plane + at);
        sum += value;
        *part->value = v_clamp(value, part->low, part->high);
    }
    m->normal = tilted_normal(shading, at, n);
    if (has_channel(shading, NORMAL)) {
        const triple given = m->channels[NORMAL];
        m->normal = t_unit(t_step(t_scale(m->normal, given.z),
                                  along_surface(shading, at, n, given.x, given.y), t_dot(m->normal, n)));
    }
    m->is_finite = v_less(v_abs(sum + m->normal.x), v_splat(INFINITY));
}

#endif
