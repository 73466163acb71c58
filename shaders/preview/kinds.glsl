// What the code from core/preview/channel_code.c calls, for each kind of channel.
#include "preview/display.glsl"

// `given` is 1 for each value that varies.
vec4 read_layer(sampler2D values, ivec2 pixel, vec4 fallbacks, vec4 given) {
    if (given == vec4(0.0))
        return fallbacks;
    return mix(fallbacks, texelFetch(values, pixel, 0), bvec4(given));
}

float within_unit(float value) {
    return clamp(value, 0.0, 1.0);
}

vec3 within_unit(vec3 value) {
    return clamp(value, 0.0, 1.0);
}

vec3 not_negative(vec3 value) {
    return max(value, 0.0);
}

vec3 show_color(vec3 color) {
    return encode_srgb(min(color, 1.0));
}

vec3 show_direction(vec3 direction) {
    return direction * 0.5 + 0.5;
}

vec3 show_angle(float angle) {
    return vec3(fract(angle / radians(360.0)));
}

vec3 show_index(float index) {
    return vec3(1.0 / index);
}
