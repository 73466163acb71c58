#version 330 core
// A rounded box or a glyph; see quad.vert.

in vec2 place;
in vec4 tint;
flat in vec3 outline;

uniform sampler2D atlas;

out vec4 color;

float box_coverage() {
    vec2 past = abs(place) - outline.xy + outline.z;
    return clamp(0.5 + outline.z - length(max(past, 0.0)) - min(max(past.x, past.y), 0.0), 0.0, 1.0);
}

// Blending sRGB numbers thins light text on a dark ground; the curve makes up for it.
float glyph_coverage() {
    float coverage = texelFetch(atlas, ivec2(place), 0).r;
    return coverage * (1.35 - 0.35 * coverage);
}

void main() {
    color = vec4(tint.rgb, tint.a * (outline.z < 0.0 ? glyph_coverage() : box_coverage()));
}
