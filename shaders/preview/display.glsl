// From light to the numbers in a picture.

uniform float samples; // along each side of a pixel

vec3 encode_srgb(vec3 c) {
    return mix(1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, 12.92 * c, lessThan(c, vec3(0.0031308)));
}

vec3 decode_srgb(vec3 c) {
    return mix(pow((c + 0.055) / 1.055, vec3(2.4)), c / 12.92, lessThan(c, vec3(0.04045)));
}

// Leaves colours alone up to the knee, so that albedo shows as it is. Above, it keeps the hue and rolls off
// towards the ceiling, bleaching as film does.
vec3 roll_off(vec3 light, float knee, float ceiling) {
    float peak = max(light.r, max(light.g, light.b));
    float excess = max(peak - knee, 0.0);
    float loss = excess * excess / (excess + ceiling - knee);
    float shown = peak - loss;
    return mix(light * (shown / max(peak, 1e-6)), vec3(shown), loss / (loss + 5.0));
}

// Against bands in slow gradients. The samples of a pixel share a value, or averaging would undo it.
float dither() {
    vec2 pixel = floor((gl_FragCoord.xy - 1.0) / samples);
    return (fract(dot(pixel, vec2(0.7548777, 0.5698403))) - 0.5) / 255.0;
}

vec3 display(vec3 light) {
    return encode_srgb(roll_off(light, 0.78, 1.0)) + dither();
}
