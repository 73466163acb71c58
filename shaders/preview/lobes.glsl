// How a lamp shows in stretched highlights and in sheen, after the KHR_materials extensions of glTF.
#include "preview/studio.glsl"

// The upper or lower half of a lamp, in a surface's frame. Both lobes vary too much over a whole lamp.
struct Patch {
    vec3 l, across, along; // the middle of what is above the horizon; from there to two sides
    float solid_angle;     // of that much
};

// `side` is 1 or -1.
Patch lamp_half(Lamp lamp, mat3 frame, float side) {
    vec3 right = normalize(cross(vec3(0.0, 1.0, 0.0), lamp.direction)), up = cross(lamp.direction, right);
    vec3 across = right * frame * lamp.size.x, along = up * frame * (0.5 * lamp.size.y);
    vec3 l = normalize(lamp.direction * frame + side * along);
    float reach = length(vec2(across.z, along.z)) + 1e-6, risen = clamp(0.5 + 0.5 * l.z / reach, 0.0, 1.0);
    return Patch(vec3(l.xy, max(l.z, risen * reach)), across, along, 2.0 * lamp.size.x * lamp.size.y * risen);
}

// Smith's measure of how far facets hide each other along a direction in their frame, times its cosine.
float masking(vec3 d, vec2 alpha) {
    return length(d * vec3(alpha, 1.0));
}

// The mean density of GGX slopes within a box. Their share along x has a closed form; and at any one x, so
// has their share along y, whose spread grows away from the middle.
float slope_density(vec2 centre, vec2 size, vec2 alpha) {
    float spread = alpha.y * length(vec2(1.0, centre.x / alpha.x));
    vec2 edges = (centre.y + vec2(size.y, -size.y)) / spread;
    vec2 below = (atan(edges) + edges / (1.0 + edges * edges)) / pi;
    return max(slope_share(centre, size, alpha.x).x * (below.x - below.y), 0.0) / (4.0 * size.x * size.y);
}

// GGX with a width of its own along each tangent, averaged over the facets that mirror the patch.
float patch_stretched(Patch p, vec3 v, vec2 alpha) {
    vec3 h = normalize(v + p.l);
    vec2 a = p.across.xy - h.xy * dot(p.across, h), b = p.along.xy - h.xy * dot(p.along, h);
    vec2 size = sqrt(a * a + b * b) / (length(v + p.l) * max(h.z, 0.5)) + 1e-3;
    float upright = max(h.z * h.z, 1e-3);
    float facets = slope_density(h.xy / h.z, size, alpha) / (upright * upright);
    return p.solid_angle * facets * 0.5 * p.l.z / (p.l.z * masking(v, alpha) + v.z * masking(p.l, alpha));
}

vec3 lamp_stretched(Lamp lamp, mat3 frame, vec3 v, vec2 alpha) {
    return lamp.radiance * (patch_stretched(lamp_half(lamp, frame, 1.0), v * frame, alpha) +
                            patch_stretched(lamp_half(lamp, frame, -1.0), v * frame, alpha));
}

// The normal of the facets that stretched highlights mostly show the room in.
vec3 bent_normal(mat3 frame, vec3 v, float anisotropy, float roughness) {
    vec3 facing = v - frame[1] * dot(v, frame[1]);
    float straight = 1.0 - anisotropy * (1.0 - roughness);
    return normalize(mix(normalize(facing), frame[2], straight * straight * straight * straight));
}

// Estevez and Kulla's distribution of fibres, with the visibility of Neubelt and Pettineo.
float patch_sheen(Patch p, vec3 v, float roughness) {
    vec3 h = normalize(v + p.l);
    float sharpness = 1.0 / (roughness * roughness);
    float fibres = (2.0 + sharpness) * pow(max(dot(h.xy, h.xy), 1e-4), 0.5 * sharpness) / (2.0 * pi);
    return p.solid_angle * fibres * p.l.z / (4.0 * (p.l.z + v.z - p.l.z * v.z));
}

// Only the frame's normal matters.
vec3 lamp_sheen(Lamp lamp, mat3 frame, vec3 v, float roughness) {
    return lamp.radiance * (patch_sheen(lamp_half(lamp, frame, 1.0), v * frame, roughness) +
                            patch_sheen(lamp_half(lamp, frame, -1.0), v * frame, roughness));
}

// The share of an even light that this sheen gives back: a fit to its integral, with an RMS error of 0.02.
float sheen_albedo(float n_dot_v, float roughness) {
    vec3 powers = vec3(1.0, n_dot_v, n_dot_v * n_dot_v);
    vec3 weights = vec3(0.144 - 0.777 * roughness, -1.325, 2.053) + vec3(0.039, -0.446, -1.471) / roughness;
    return min(exp(dot(powers, weights)), 1.0);
}
