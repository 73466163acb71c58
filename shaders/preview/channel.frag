#version 330 core
#extension GL_GOOGLE_include_directive : require
// One channel, unlit, with the values of its 8-bit map.

#include "preview/display.glsl"
#include "preview/material.glsl"

uniform int channel; // a scntex_preview_channel
uniform bool grey_field;

out vec4 color;

vec3 shown(Material m) {
    switch (channel) {
    case 1: return grey_field ? m.color : encode_srgb(m.color);
    case 2: return vec3(m.roughness);
    case 3: return vec3(m.metallic);
    case 4: return m.normal * 0.5 + 0.5;
    case 5: return vec3(m.height);
    case 6: return vec3(m.ao);
    case 7: return encode_srgb(min(m.emission, 1.0));
    default: return vec3(m.opacity);
    }
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    Material m = material_at(pixel, texelFetch(normals, pixel, 0).xyz);
    color = m.finite ? vec4(shown(m), 1.0) : not_finite;
}
