// glTF's metallic-roughness shading in the studio, as shaders/preview/lit.glsl, which gives the reasons.
#ifndef SCNTEX_PREVIEW_SIMD_LIT_H
#define SCNTEX_PREVIEW_SIMD_LIT_H

#include "preview/simd/lobes.h"
#include "preview/simd/material.h"

static const float matte_exposure = 0.74f;

// A point of the model and what reaches it. Directions are in the rig's space.
typedef struct site {
    const scntex_shading *shading;
    triple p, v;   // in the world; towards the eye
    triple smooth; // the normal before bumps
    probe hidden;
    vfloat seen[LAMP_COUNT], floor_lit, open;
} site;

INLINE vfloat openness(const site *s, triple direction) {
    const vfloat own = v_positive(0.5f - 0.75f * t_dot(s->smooth, direction));
    const vfloat hidden = s->hidden.share + 3 * t_dot(s->hidden.direction, direction) - own;
    return 1 - s->shading->studio.shadow_strength * v_fade(0, 0.6f, hidden);
}

INLINE site site_at(const scntex_shading *shading, triple p, triple world_smooth, triple world_view) {
    const scntex_studio *studio = &shading->studio;
    const triad rig = t_matrix(studio->rig_from_world);
    site s = {shading, p, t_from(rig, world_view), t_from(rig, world_smooth),
              .hidden = probe_volume(shading, t_step(p, world_smooth, v_splat(0.06f)))};
    UNROLLED_FOR (int k = 0; k < LAMP_COUNT; k++) {
        const triple direction = t_splat(lamps[k].direction);
        s.seen[k] = openness(&s, direction) * v_fade(-0.5f, 0.05f, t_dot(s.smooth, direction));
    }
    const vfloat lift = p.y - studio->floor_level;
    const vfloat hidden = s.hidden.share + 2 * t_dot(s.hidden.direction, s.smooth);
    s.floor_lit = 1 - studio->shadow_strength * 0.85f / (1 + 30 * lift * lift);
    s.open = 1 - studio->shadow_strength * v_clamp(1.5f * hidden, 0, 0.9f);
    return s;
}

INLINE triple facing_eye(triple n, triple v) {
    return t_unit(t_step(n, v, v_positive(0.02f - t_dot(n, v))));
}

INLINE vfloat alpha_of(vfloat roughness) {
    return v_max(roughness * roughness, v_splat(0.003f));
}

INLINE triple add_lamp(triple light, const site *s, int k, vfloat share) {
    return t_step(light, t_splat(lamps[k].radiance), share * s->seen[k]);
}

static triple matte_light(const site *s, triple n) {
    triple light = t_of(0, 0, 0);
    UNROLLED_FOR (int k = 0; k < LAMP_COUNT; k++)
        light = add_lamp(light, s, k, lamp_diffuse(&lamps[k], n));
    light = t_step(t_scale(light, 0.5f + 0.5f * s->open), room(n, v_splat(1), s->floor_lit), s->open);
    return t_scale(light, v_splat(matte_exposure));
}

INLINE triple lobe_centre(triple v, triple n, vfloat alpha) {
    const triple mirrored = t_step(t_negate(v), n, 2 * t_dot(n, v));
    return t_unit(t_mix(mirrored, n, alpha * (0.4f + 0.6f * alpha)));
}

INLINE triple mirrored_room(const site *s, triple r, vfloat alpha) {
    const vfloat one = v_splat(1), floor_blur = v_min(4 * alpha, one);
    vfloat floor_lit = s->floor_lit;
    if (v_bits(v_less(floor_blur, one))) {
        const triple in_world = t_into(t_matrix(s->shading->studio.rig_from_world), r);
        floor_lit = v_mix(floor_light_along(s->shading, s->p, in_world), floor_lit, floor_blur);
    }
    return t_scale(room(r, v_min(2.5f * alpha, one), floor_lit), v_between(0.3f, 1, openness(s, r)));
}

static triple glossy_light(const site *s, triple n, vfloat alpha, triple matte) {
    const triple r = lobe_centre(s->v, n, alpha);
    triple light = mirrored_room(s, r, alpha);
    UNROLLED_FOR (int k = 0; k < LAMP_COUNT; k++)
        light = add_lamp(light, s, k, lamp_reflection(&lamps[k], r, n, alpha));
    return t_mix(light, matte, v_fade(0.1f, 0.9f, alpha));
}

static triple stretched_light(const site *s, const material *m, triple n, triple direction, triple glossy) {
    const vfloat roughness = m->channels[ROUGHNESS].x, anisotropy = m->channels[ANISOTROPY].x;
    const widths alpha = {v_mix(alpha_of(roughness), v_splat(1), anisotropy * anisotropy),
                          alpha_of(roughness)};
    const triple across = t_cross(n, direction);
    const triad frame = {t_cross(t_unit(across), n), t_unit(across), n};
    const vfloat blur = v_sqrt(alpha.x * alpha.y);
    const triple r = lobe_centre(s->v, bent_normal(frame, s->v, anisotropy, roughness), blur);
    triple light = mirrored_room(s, r, blur);
    for (int half = 0; half < 2 * LAMP_COUNT; half++) {
        const patch part = lamp_half(&lamps[half / 2], frame, half % 2 ? -1 : 1);
        light = add_lamp(light, s, half / 2, patch_stretched(part, t_into(frame, s->v), alpha));
    }
    return t_select(v_less(t_dot(across, across), v_splat(1e-8f)), glossy,
                    t_mix(glossy, light, v_fade(1, 1.5f, alpha.x / alpha.y)));
}

static triple transmitted_light(const site *s, const material *m, triple n) {
    const vfloat alpha = alpha_of(m->channels[ROUGHNESS].x * v_unit(2 * m->channels[IOR].x - 2));
    site bare = *s;
    for (int k = 0; k < LAMP_COUNT; k++)
        bare.seen[k] = bare.open = v_splat(1);
    const triple frosted = matte_light(&bare, t_unit(t_negate(t_mix(s->v, n, alpha))));
    const triple ray = t_into(t_matrix(s->shading->studio.rig_from_world), t_negate(s->v));
    return t_mix(paper_along(s->shading, ray), frosted, v_fade(0.003f, 0.6f, alpha));
}

static triple under_sheen(triple beneath, const site *s, const material *m, triple n) {
    const vfloat roughness = v_max(m->channels[SHEEN_ROUGHNESS].x, v_splat(0.07f));
    const vfloat albedo = sheen_albedo(t_dot(n, s->v), roughness);
    const triad frame = frame_round(n);
    triple light = t_scale(room(n, v_splat(1), s->floor_lit), s->open * albedo);
    for (int half = 0; half < 2 * LAMP_COUNT; half++) {
        const patch part = lamp_half(&lamps[half / 2], frame, half % 2 ? -1 : 1);
        light = add_lamp(light, s, half / 2, patch_sheen(part, t_into(frame, s->v), roughness));
    }
    const triple sheen = m->channels[SHEEN];
    return t_step(t_scale(beneath, 1 - t_greatest(sheen) * albedo), t_mul(sheen, light),
                  v_splat(matte_exposure));
}

// The share of the way from a surface's reflectance square on to a perfect mirror's.
INLINE vfloat grazing(vfloat n_dot_v, vfloat roughness) {
    const vfloat edge = 1 - v_unit(n_dot_v), smoothness = 1 - roughness;
    return v_between(0.06f, 1, smoothness * smoothness) * (edge * edge) * (edge * edge) *
           v_mix(v_splat(1), edge, smoothness);
}

INLINE triple body_color(triple color, vfloat roughness) {
    const vfloat least = v_min(v_min(color.x, color.y), v_min(color.z, v_splat(0.08f)));
    return t_sub(color, t_all(v_between(0.4f, 1, roughness) * least * (1 - 6.25f * least)));
}

static triple under_clearcoat(triple beneath, const site *s, const material *m) {
    const triple n = facing_eye(s->smooth, s->v);
    const vfloat roughness = m->channels[CLEARCOAT_ROUGHNESS].x;
    const vfloat mirrored =
        m->channels[CLEARCOAT].x * v_between(0.04f, 1, grazing(t_dot(n, s->v), roughness));
    const triple glossy = glossy_light(s, n, alpha_of(roughness), matte_light(s, n));
    return t_mix(beneath, t_scale(glossy, m->channels[AO].x), mirrored);
}

// `direction` is that of the anisotropy.
INLINE triple shade(const site *s, const material *m, triple color, triple n, triple direction) {
    const vfloat roughness = m->channels[ROUGHNESS].x, ior = m->channels[IOR].x;
    const triple matte = matte_light(s, n);
    triple glossy = glossy_light(s, n, alpha_of(roughness), matte);
    if (has_channel(s->shading, ANISOTROPY))
        glossy = stretched_light(s, m, n, direction, glossy);

    const vfloat rim = grazing(t_dot(n, s->v), roughness), contrast = (ior - 1) / (ior + 1);
    const vfloat coat = v_mix(contrast * contrast, v_splat(1), rim);
    triple body = roll_off(t_scale(t_mul(body_color(color, roughness), matte), 1 - coat), 0.6f, 0.9f);
    if (has_channel(s->shading, TRANSMISSION))
        body = t_mix(body, t_scale(t_mul(color, transmitted_light(s, m, n)), 1 - coat),
                     m->channels[TRANSMISSION].x);
    const triple metal = t_mul(glossy, t_mix(color, t_of(1, 1, 1), rim));
    triple light = t_mix(t_step(body, glossy, coat), metal, m->channels[METALLIC].x);
    if (has_channel(s->shading, SHEEN))
        light = under_sheen(light, s, m, n);
    light = t_step(m->channels[EMISSION], light, m->channels[AO].x);
    return has_channel(s->shading, CLEARCOAT) ? under_clearcoat(light, s, m) : light;
}

// The light along camera rays that meet the model at the samples from `at` on.
INLINE triple lit(const scntex_shading *shading, const material *m, size_t at, triple smooth, triple ray) {
    const scntex_studio *studio = &shading->studio;
    const triad world = t_matrix(studio->world_from_model), rig = t_matrix(studio->rig_from_world);
    const vfloat distance = v_load(shading->surface[SCNTEX_PLANE_DISTANCE] + at);
    const vfloat side = v_flip(v_splat(1), (vuint)distance);
    const site s = site_at(shading, t_step(t_splat(studio->eye), ray, v_abs(distance)),
                           t_scale(t_from(world, smooth), side), t_negate(t_unit(ray)));
    triple direction = t_of(0, 0, 0);
    if (has_channel(shading, ANISOTROPY)) {
        const vfloat angle = m->channels[ANISOTROPY_ANGLE].x;
        direction = along_surface(shading, at, smooth, v_cos(angle), v_sin(angle));
        direction = t_scale(t_from(rig, t_from(world, direction)), side);
    }
    const triple n = facing_eye(t_scale(t_from(rig, t_from(world, m->normal)), side), s.v);
    const triple color = m->channels[COLOR];
    return shade(&s, m, shading->layers->grey_field ? t_all(decode_part(color.x)) : color, n, direction);
}

#endif
