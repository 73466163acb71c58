#version 330 core
#extension GL_GOOGLE_include_directive : require
// Metallic-roughness shading in the studio.

#include "preview/display.glsl"
#include "preview/material.glsl"
#include "preview/studio.glsl"

uniform mat3 world_from_model;
uniform bool grey_field; // a lone scalar, which its file shows with no sRGB encoding

out vec4 color;

// Brings a matte surface that faces the key to about its own colour, and leaves reflections brighter.
const float matte_exposure = 0.74;

// What the model hides of the sky from a point, in the rig's space, and the normal there before bumps.
struct Shelter {
    vec4 hidden;
    vec3 normal;
};

// Any surface hides half the sky from itself; only what the probe has beyond that is shadow.
float openness(Shelter shelter, vec3 direction) {
    float own = max(0.5 - 0.75 * dot(shelter.normal, direction), 0.0);
    float hidden = shelter.hidden.w + 3.0 * dot(shelter.hidden.xyz, direction) - own;
    return 1.0 - shadow_strength * smoothstep(0.0, 0.6, hidden);
}

float ambient_openness(Shelter shelter) {
    float hidden = shelter.hidden.w + 2.0 * dot(shelter.hidden.xyz, shelter.normal);
    return 1.0 - shadow_strength * clamp(1.5 * hidden, 0.0, 0.9);
}

void add_lamp(Lamp lamp, Shelter shelter, vec3 n, vec3 r, float alpha, inout vec3 matte, inout vec3 glossy) {
    // Bumps cannot catch a lamp that is well below the surface's own horizon.
    float seen = openness(shelter, lamp.direction) * smoothstep(-0.5, 0.05, dot(shelter.normal, lamp.direction));
    matte += seen * lamp_diffuse(lamp, n);
    glossy += seen * lamp_reflection(lamp, r, n, alpha);
}

// The share of light that the surface mirrors: Schlick's Fresnel term, whose peak at the rim roughness wears
// away.
vec3 reflectance(vec3 f0, float n_dot_v, float roughness) {
    float edge = 1.0 - n_dot_v, smoothness = 1.0 - roughness;
    float peak = mix(0.06, 1.0, smoothness * smoothness);
    return f0 + (1.0 - f0) * peak * edge * edge * edge * edge * mix(1.0, edge, smoothness);
}

// A colour as picked or photographed includes the haze of the coat, which shading adds again.
vec3 body_color(Material m) {
    float least = min(min(m.color.r, m.color.g), min(m.color.b, 0.08));
    return m.color - mix(0.4, 1.0, m.roughness) * least * (1.0 - 6.25 * least);
}

vec3 shade(Material m, vec3 p, vec3 world_smooth, vec3 world_normal, vec3 world_view) {
    vec4 probe = textureLod(volume_probes, 0.5 + 0.5 * (p + 0.06 * world_smooth) / volume_reach, 0.0);
    Shelter shelter = Shelter(decode_probe(probe), rig_from_world * world_smooth);
    vec3 v = rig_from_world * world_view, n = rig_from_world * world_normal;
    n = normalize(n + v * max(0.02 - dot(n, v), 0.0)); // what is seen faces the eye

    float alpha = max(m.roughness * m.roughness, 0.003), diffused = smoothstep(0.1, 0.9, alpha);
    vec3 r = normalize(mix(reflect(-v, n), n, alpha * (0.4 + 0.6 * alpha)));
    vec3 matte = vec3(0.0), glossy = vec3(0.0);
    add_lamp(key, shelter, n, r, alpha, matte, glossy);
    add_lamp(fill, shelter, n, r, alpha, matte, glossy);
    add_lamp(rim, shelter, n, r, alpha, matte, glossy);
    add_lamp(canopy, shelter, n, r, alpha, matte, glossy);

    // A matte surface sees mostly the model's own shadow when it is near the floor and faces it.
    float lift = p.y - floor_level;
    float floor_lit = 1.0 - shadow_strength * 0.85 / (1.0 + 30.0 * lift * lift);
    float floor_mirrored = mix(floor_light_along(p, r * rig_from_world), floor_lit, min(4.0 * alpha, 1.0));
    float open = ambient_openness(shelter);
    matte = (matte * mix(1.0, open, 0.5) + room(n, 1.0, floor_lit) * open) * matte_exposure;
    glossy += room(r, min(2.5 * alpha, 1.0), floor_mirrored) * mix(0.3, 1.0, openness(shelter, r));
    glossy = mix(glossy, matte, diffused);

    float n_dot_v = clamp(dot(n, v), 0.0, 1.0);
    vec3 coat = reflectance(vec3(0.04), n_dot_v, m.roughness);
    // The body stops short of white, or polish would not show on pale stone.
    vec3 dielectric = roll_off(body_color(m) * matte * (1.0 - coat), 0.6, 0.9) + glossy * coat;
    vec3 metal = glossy * reflectance(m.color, n_dot_v, m.roughness);
    return mix(dielectric, metal, m.metallic) * m.ao + m.emission;
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 surface = texelFetch(normals, pixel, 0);
    Material m = material_at(pixel, surface.xyz);
    m.color = grey_field ? decode_srgb(m.color.rrr) : m.color;

    vec3 ray = camera_ray();
    mat3 facing = world_from_model * sign(surface.w);
    vec3 light = shade(m, eye + ray * abs(surface.w), facing * surface.xyz, facing * m.normal, -normalize(ray));
    color = m.finite ? vec4(display(light), m.opacity) : not_finite;
}
