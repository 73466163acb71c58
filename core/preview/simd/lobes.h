// How a lamp shows in stretched highlights and in sheen, as shaders/preview/lobes.glsl. The lamp's radiance
// is left out, and `v` is in the surface's frame.
#ifndef SCNTEX_PREVIEW_SIMD_LOBES_H
#define SCNTEX_PREVIEW_SIMD_LOBES_H

#include "preview/simd/room.h"

typedef struct patch {
    triple l, across, along;
    vfloat solid_angle;
} patch;

// The width of a lobe along each tangent.
typedef struct widths {
    vfloat x, y;
} widths;

// `side` is 1 or -1.
INLINE patch lamp_half(const lamp *light, triad frame, float side) {
    const triad own = lamp_frame(light);
    const triple across = t_scale(t_into(frame, own.x), v_splat(light->size[0]));
    const triple along = t_scale(t_into(frame, own.y), v_splat(0.5f * light->size[1]));
    const triple l = t_unit(t_step(t_into(frame, own.z), along, v_splat(side)));
    const vfloat reach = v_sqrt(across.z * across.z + along.z * along.z) + 1e-6f;
    const vfloat risen = v_unit(0.5f + 0.5f * l.z / reach);
    return (patch){
        {l.x, l.y, v_max(l.z, risen * reach)}, across, along, 2 * light->size[0] * light->size[1] * risen};
}

INLINE vfloat masking(triple d, widths alpha) {
    return t_length((triple){d.x * alpha.x, d.y * alpha.y, d.z});
}

INLINE vfloat share_below(vfloat edge) {
    return (v_atan(edge, v_splat(1)) + edge / (1 + edge * edge)) * (float)M_1_PI;
}

INLINE vfloat slope_density(vfloat x, vfloat y, widths size, widths alpha) {
    const vfloat spread = alpha.y * v_sqrt(1 + (x / alpha.x) * (x / alpha.x));
    const vfloat between = share_below((y + size.y) / spread) - share_below((y - size.y) / spread);
    return v_positive(slope_share(x, size.x, alpha.x) * between) / (4 * size.x * size.y);
}

INLINE vfloat patch_stretched(patch p, triple v, widths alpha) {
    const triple h = t_unit(t_add(v, p.l)), a = t_flatten(p.across, h), b = t_flatten(p.along, h);
    const vfloat scale = 1 / (t_length(t_add(v, p.l)) * v_max(h.z, v_splat(0.5f)));
    const widths size = {v_sqrt(a.x * a.x + b.x * b.x) * scale + 1e-3f,
                         v_sqrt(a.y * a.y + b.y * b.y) * scale + 1e-3f};
    const vfloat upright = v_max(h.z * h.z, v_splat(1e-3f));
    const vfloat facets = slope_density(h.x / h.z, h.y / h.z, size, alpha) / (upright * upright);
    return p.solid_angle * facets * 0.5f * p.l.z / (p.l.z * masking(v, alpha) + v.z * masking(p.l, alpha));
}

INLINE triple bent_normal(triad frame, triple v, vfloat anisotropy, vfloat roughness) {
    const vfloat straight = 1 - anisotropy * (1 - roughness);
    return t_unit(
        t_mix(t_unit(t_flatten(v, frame.y)), frame.z, (straight * straight) * (straight * straight)));
}

INLINE vfloat patch_sheen(patch p, triple v, vfloat roughness) {
    const triple h = t_unit(t_add(v, p.l));
    const vfloat sharpness = 1 / (roughness * roughness), lean = v_max(h.x * h.x + h.y * h.y, v_splat(1e-4f));
    const vfloat fibres = (2 + sharpness) * v_exp(0.5f * sharpness * v_log(lean)) * (float)(M_1_PI / 2);
    return p.solid_angle * fibres * p.l.z / (4 * (p.l.z + v.z - p.l.z * v.z));
}

INLINE vfloat sheen_albedo(vfloat n_dot_v, vfloat roughness) {
    const triple powers = {v_splat(1), n_dot_v, n_dot_v * n_dot_v};
    const triple weights = t_step((triple){0.144f - 0.777f * roughness, v_splat(-1.325f), v_splat(2.053f)},
                                  t_of(0.039f, -0.446f, -1.471f), 1 / roughness);
    return v_min(v_exp(t_dot(powers, weights)), v_splat(1));
}

// Two unit tangents and a unit normal, as sx_frame of shaders/field/bump.glsl.
INLINE triad frame_round(triple n) {
    const vfloat side = v_flip(v_splat(1), (vuint)n.z), a = -1 / (side + n.z), b = n.x * n.y * a;
    return (triad){{1 + side * n.x * n.x * a, side * b, -side * n.x}, {b, side + n.y * n.y * a, -n.y}, n};
}

#endif
