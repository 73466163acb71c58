#include "field/lattice.glsl"

// Texture look-ups. They filter for themselves: a GPU's own filter has 8-bit weights, which show as steps
// in a bump map. So no sampler state matters, but the texture must be complete.

// The two texels along each axis.
struct sx_taps {
    ivec3 low, high;
    vec3 low_weight, high_weight;
};

// Wraps 0 to 3 are repeat, clamp, mirror and zero.
ivec3 sx_wrap_texel(ivec3 texel, ivec3 size, int wrap) {
    if (wrap == 1 || wrap == 3)
        return clamp(texel, ivec3(0), size - 1);
    ivec3 period = wrap == 0 ? size : 2 * size;
    texel = sx_wrap_near(sx_fold(texel, period), period);
    return min(texel, 2 * size - 1 - texel);
}

sx_taps sx_find_taps(vec3 at, ivec3 size, int wrap, bool nearest) {
    vec3 t = sx_any_nan(at) ? vec3(0.0) : clamp(at * vec3(size), -5e8, 5e8);
    t = nearest ? floor(t) : t - 0.5;
    ivec3 low = ivec3(floor(t));
    sx_taps taps = sx_taps(sx_wrap_texel(low, size, wrap), sx_wrap_texel(low + 1, size, wrap),
                           1.0 - fract(t), fract(t));
    if (wrap == 3) {
        taps.low_weight *= vec3(equal(taps.low, low));
        taps.high_weight *= vec3(equal(taps.high, low + 1));
    }
    return taps;
}

// A texel with no weight counts for nothing, even an infinite one.
vec4 sx_weigh(vec4 texel, float weight) {
    return weight > 0.0 ? texel * weight : vec4(0.0);
}

vec4 sx_look_up(sampler2D image, vec3 at, int wrap, bool nearest) {
    sx_taps taps = sx_find_taps(at, ivec3(textureSize(image, 0), 1), wrap, nearest);
    vec4 sum = vec4(0.0);
    for (int k = 0; k < (nearest ? 1 : 4); k++) {
        ivec2 corner = ivec2(k, k >> 1) & 1;
        vec2 weights = mix(taps.low_weight.xy, taps.high_weight.xy, bvec2(corner));
        sum += sx_weigh(texelFetch(image, taps.low.xy + corner * (taps.high.xy - taps.low.xy), 0),
                        weights.x * weights.y * (taps.low_weight.z + taps.high_weight.z));
    }
    return sum;
}

vec4 sx_look_up(sampler3D volume, vec3 at, int wrap, bool nearest) {
    sx_taps taps = sx_find_taps(at, textureSize(volume, 0), wrap, nearest);
    vec4 sum = vec4(0.0);
    for (int k = 0; k < (nearest ? 1 : 8); k++) {
        ivec3 corner = ivec3(k, k >> 1, k >> 2) & 1;
        vec3 weights = mix(taps.low_weight, taps.high_weight, bvec3(corner));
        sum += sx_weigh(texelFetch(volume, taps.low + corner * (taps.high - taps.low), 0),
                        weights.x * weights.y * weights.z);
    }
    return sum;
}
