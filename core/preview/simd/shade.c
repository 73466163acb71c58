// Rows of a tile, from the surface and the material to colours.
#include "preview/simd/lit.h"

// A channel alone: which, and as what kind.
typedef struct showing {
    size_t channel;
    scntex_channel_kind kind;
    int width;
} showing;

// An output, or a grey field, lies in the colour's place and is plain data.
static showing showing_of(const scntex_shading *shading) {
    const scntex_look_slot *slot = shading->shown;
    if (!slot || slot->is_output || (shading->layers->grey_field && slot->first == SCNTEX_VALUE_RED))
        return (showing){COLOR, SCNTEX_CHANNEL_FRACTION, 3};
    size_t channel = 0;
    while (scntex_channel_describe(channel) != slot->info)
        channel++;
    return (showing){channel, slot->info->kind, slot->info->width};
}

// The values of its 8-bit map.
static triple unlit(const material *m, showing shown) {
    const triple value = shown.channel == NORMAL ? m->normal : m->channels[shown.channel];
    switch (shown.kind) {
    case SCNTEX_CHANNEL_COLOR:
    case SCNTEX_CHANNEL_LIGHT:
        return encode_srgb((triple){v_unit(value.x), v_unit(value.y), v_unit(value.z)});
    case SCNTEX_CHANNEL_DIRECTION: return t_step(t_of(0.5f, 0.5f, 0.5f), value, v_splat(0.5f));
    case SCNTEX_CHANNEL_ANGLE:
        return t_all(value.x / (float)(2 * M_PI) - v_floor(value.x / (float)(2 * M_PI)));
    case SCNTEX_CHANNEL_INDEX: return t_all(1 / value.x);
    default: return shown.width == 1 ? t_all(value.x) : value;
    }
}

INLINE vuint select_bytes(vmask mask, vuint chosen, vuint otherwise) {
    return (vuint)v_select_int(mask, (vint)chosen, (vint)otherwise);
}

// Four bytes at once, by a share of 255.
INLINE vuint scale_bytes(vuint bytes, vuint share) {
    const uint32_t even = 0x00ff00ff, halves = 0x00800080;
    const vuint low = (bytes & even) * share + halves, high = (bytes >> 8 & even) * share + halves;
    return ((low + (low >> 8 & even)) >> 8 & even) | ((high + (high >> 8 & even)) & ~even);
}

// In bytes, as OpenGL blends into a picture.
INLINE vuint blend(vuint beneath, vuint color, vfloat opacity) {
    const vuint share = to_byte(opacity);
    return scale_bytes(color, share) + scale_bytes(beneath, 255 - share);
}

void SIMD(shade_rows)(const scntex_shading *shading, int first, int end) {
    const uint32_t not_finite = 0xff00ff; // magenta
    const showing shown = showing_of(shading);
    material m;
    material_begin(&m, shading);
    for (int row = first; row < end; row++) {
        for (int column = 1; column + 1 < shading->width; column += LANES) {
            const size_t at = (size_t)row * shading->stride + (size_t)column;
            const vfloat x = v_lane_numbers() + ((float)column + 0.5f), y = v_splat((float)row + 0.5f);
            const triple ray = t_from(t_matrix(shading->studio.ray_from_pixel), (triple){x, y, v_splat(1)});
            const triple grain = t_all(dither(x, y, (float)shading->samples));
            const vmask covered =
                v_less(v_splat(0), v_abs(v_load(shading->surface[SCNTEX_PLANE_DISTANCE] + at)));
            vuint bytes = {0};
            if (!shading->is_lowest)
                memcpy(&bytes, shading->colors + at, sizeof bytes);
            else if (shading->blends || !v_all(covered))
                bytes = to_bytes(t_add(encode_srgb(paper_along(shading, t_unit(ray))), grain));
            if (v_bits(covered)) {
                const triple smooth = t_load(shading->surface + SCNTEX_PLANE_NORMAL, at);
                material_read(&m, shading, at, smooth);
                vuint color = to_bytes(
                    shading->shown
                        ? unlit(&m, shown)
                        : t_add(encode_srgb(roll_off(lit(shading, &m, at, smooth, ray), 0.78f, 1)), grain));
                if (shading->blends)
                    color = blend(bytes, color, m.channels[OPACITY].x);
                bytes =
                    select_bytes(covered, select_bytes(m.is_finite, color, not_finite + (vuint){0}), bytes);
            }
            memcpy(shading->colors + at, &bytes, sizeof bytes);
        }
    }
}
