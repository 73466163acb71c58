// glTF's metallic-roughness shading, with its extensions, in the studio. The code of the channels comes
// before this.
#include "field/bump.glsl"
#include "preview/display.glsl"
#include "preview/lobes.glsl"
#include "preview/material.glsl"
#include "preview/paper.glsl"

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

// A point of the model and what reaches it. Directions are in the rig's space.
struct Site {
    vec3 p, v; // in the world; towards the eye
    Shelter shelter;
    vec4 seen; // how much of the key, the fill, the rim and the canopy
    float floor_lit, open;
};

// Bumps cannot catch a lamp that is well below the surface's own horizon.
float lamp_seen(Lamp lamp, Shelter shelter) {
    return openness(shelter, lamp.direction) * smoothstep(-0.5, 0.05, dot(shelter.normal, lamp.direction));
}

Site site_at(vec3 p, vec3 world_smooth, vec3 world_view) {
    vec4 probe = textureLod(volume_probes, 0.5 + 0.5 * (p + 0.06 * world_smooth) / volume_reach, 0.0);
    Shelter shelter = Shelter(decode_probe(probe), rig_from_world * world_smooth);
    vec4 seen = vec4(lamp_seen(key, shelter), lamp_seen(fill, shelter), lamp_seen(rim, shelter),
                     lamp_seen(canopy, shelter));
    // A matte surface sees mostly the model's own shadow when it is near the floor and faces it.
    float lift = p.y - floor_level;
    float floor_lit = 1.0 - shadow_strength * 0.85 / (1.0 + 30.0 * lift * lift);
    return Site(p, rig_from_world * world_view, shelter, seen, floor_lit, ambient_openness(shelter));
}

// What is seen faces the eye.
vec3 facing_eye(vec3 n, vec3 v) {
    return normalize(n + v * max(0.02 - dot(n, v), 0.0));
}

float alpha_of(float roughness) {
    return max(roughness * roughness, 0.003);
}

vec3 matte_light(Site s, vec3 n) {
    vec3 lamps =
        mat4x3(lamp_diffuse(key, n), lamp_diffuse(fill, n), lamp_diffuse(rim, n), lamp_diffuse(canopy, n)) * s.seen;
    return (lamps * mix(1.0, s.open, 0.5) + room(n, 1.0, s.floor_lit) * s.open) * matte_exposure;
}

// The middle of a rough surface's reflection leans towards its normal.
vec3 lobe_centre(vec3 v, vec3 n, float alpha) {
    return normalize(mix(reflect(-v, n), n, alpha * (0.4 + 0.6 * alpha)));
}

vec3 mirrored_room(Site s, vec3 r, float alpha) {
    float floor_mirrored = mix(floor_light_along(s.p, r * rig_from_world), s.floor_lit, min(4.0 * alpha, 1.0));
    return room(r, min(2.5 * alpha, 1.0), floor_mirrored) * mix(0.3, 1.0, openness(s.shelter, r));
}

vec3 glossy_light(Site s, vec3 n, float alpha, vec3 matte) {
    vec3 r = lobe_centre(s.v, n, alpha);
    vec3 lamps = mat4x3(lamp_reflection(key, r, n, alpha), lamp_reflection(fill, r, n, alpha),
                        lamp_reflection(rim, r, n, alpha), lamp_reflection(canopy, r, n, alpha)) * s.seen;
    return mix(lamps + mirrored_room(s, r, alpha), matte, smoothstep(0.1, 0.9, alpha));
}

// Anisotropy widens the lobe along one direction and leaves it as it is across. The two ways of finding a
// lobe differ a little, so one fades into the other as it begins to stretch.
vec3 stretched_light(Site s, Channels m, vec3 n, vec3 direction, vec3 glossy) {
    vec2 alpha = vec2(alpha_of(m.roughness));
    alpha.x = mix(alpha.x, 1.0, m.anisotropy * m.anisotropy);
    vec3 across = cross(n, direction);
    if (dot(across, across) < 1e-8) // the UVs give no direction here
        return glossy;
    across = normalize(across);
    mat3 frame = mat3(cross(across, n), across, n);
    vec3 lamps = mat4x3(lamp_stretched(key, frame, s.v, alpha), lamp_stretched(fill, frame, s.v, alpha),
                        lamp_stretched(rim, frame, s.v, alpha), lamp_stretched(canopy, frame, s.v, alpha)) * s.seen;
    float blur = sqrt(alpha.x * alpha.y);
    vec3 r = lobe_centre(s.v, bent_normal(frame, s.v, m.anisotropy, m.roughness), blur);
    return mix(glossy, lamps + mirrored_room(s, r, blur), smoothstep(1.0, 1.5, alpha.x / alpha.y));
}

// A thin wall does not bend the view. Roughness blurs it into the light on the wall's other side, but less so
// as the index nears that of air.
vec3 transmitted_light(Site s, Channels m, vec3 n) {
    float alpha = alpha_of(m.roughness * within_unit(2.0 * m.ior - 2.0));
    s.seen = vec4(1.0);
    s.open = 1.0;
    vec3 frosted = matte_light(s, normalize(mix(-s.v, -n, alpha)));
    return mix(paper_along(-s.v * rig_from_world), frosted, smoothstep(0.003, 0.6, alpha));
}

// Fibres give light back, and keep as much from what lies beneath them.
vec3 under_sheen(vec3 beneath, Site s, Channels m, vec3 n) {
    float roughness = max(m.sheen_roughness, 0.07), albedo = sheen_albedo(dot(n, s.v), roughness);
    mat3 frame = sx_frame(n);
    vec3 lamps = mat4x3(lamp_sheen(key, frame, s.v, roughness), lamp_sheen(fill, frame, s.v, roughness),
                        lamp_sheen(rim, frame, s.v, roughness), lamp_sheen(canopy, frame, s.v, roughness)) * s.seen;
    vec3 light = (lamps + room(n, 1.0, s.floor_lit) * s.open * albedo) * matte_exposure;
    return beneath * (1.0 - max(m.sheen.r, max(m.sheen.g, m.sheen.b)) * albedo) + m.sheen * light;
}

// The share of light that the surface mirrors: Schlick's Fresnel term, whose peak at the rim roughness wears
// away.
vec3 reflectance(vec3 f0, float n_dot_v, float roughness) {
    float edge = 1.0 - n_dot_v, smoothness = 1.0 - roughness;
    float peak = mix(0.06, 1.0, smoothness * smoothness);
    return f0 + (1.0 - f0) * peak * edge * edge * edge * edge * mix(1.0, edge, smoothness);
}

// A colour as picked or photographed includes the haze of the coat, which shading adds again.
vec3 body_color(Channels m) {
    float least = min(min(m.color.r, m.color.g), min(m.color.b, 0.08));
    return m.color - mix(0.4, 1.0, m.roughness) * least * (1.0 - 6.25 * least);
}

// The varnish has the model's own normal, and an index of 1.5 whatever lies beneath.
vec3 under_clearcoat(vec3 beneath, Site s, Channels m) {
    vec3 n = facing_eye(s.shelter.normal, s.v);
    vec3 mirrored = m.clearcoat * reflectance(vec3(0.04), within_unit(dot(n, s.v)), m.clearcoat_roughness);
    return mix(beneath, glossy_light(s, n, alpha_of(m.clearcoat_roughness), matte_light(s, n)) * m.ao, mirrored);
}

// `direction` is that of the anisotropy.
vec3 shade(Site s, Channels m, vec3 n, vec3 direction) {
    vec3 matte = matte_light(s, n), glossy = glossy_light(s, n, alpha_of(m.roughness), matte);
    if (has_anisotropy)
        glossy = stretched_light(s, m, n, direction, glossy);

    float n_dot_v = within_unit(dot(n, s.v)), contrast = (m.ior - 1.0) / (m.ior + 1.0);
    vec3 coat = reflectance(vec3(contrast * contrast), n_dot_v, m.roughness);
    // The body stops short of white, or polish would not show on pale stone.
    vec3 body = roll_off(body_color(m) * matte * (1.0 - coat), 0.6, 0.9);
    if (has_transmission)
        body = mix(body, m.color * transmitted_light(s, m, n) * (1.0 - coat), m.transmission);
    vec3 metal = glossy * reflectance(m.color, n_dot_v, m.roughness);
    vec3 light = mix(body + glossy * coat, metal, m.metallic);
    if (has_sheen)
        light = under_sheen(light, s, m, n);
    light = light * m.ao + m.emission;
    return has_clearcoat ? under_clearcoat(light, s, m) : light;
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 surface = texelFetch(normals, pixel, 0);
    bool finite;
    Channels m = material_at(pixel, surface.xyz, finite);
    m.color = grey_field ? decode_srgb(m.color.rrr) : m.color;

    vec3 ray = camera_ray();
    mat3 facing = world_from_model * sign(surface.w);
    Site s = site_at(eye + ray * abs(surface.w), facing * surface.xyz, -normalize(ray));
    vec3 direction = tangent_space_at(pixel, surface.xyz) * vec3(cos(m.anisotropy_angle), sin(m.anisotropy_angle), 0.0);
    vec3 n = facing_eye(rig_from_world * (facing * m.normal), s.v);
    vec3 light = shade(s, m, n, rig_from_world * (facing * direction));
    color = finite ? vec4(display(light), m.opacity) : not_finite;
}
