#include "field/lattice.glsl"

// Perlin, simplex and value noise, before their gain.

// The hash picks one of 16 axes: 6 of an icosahedron, then 10 of its dual dodecahedron. The first twelve
// are (0, a, b) in three rotations and with both signs of b, and the rest are the diagonals of a cube.
float sx_slope(uint hash, vec3 offset) {
    int axis = int(hash & 15u), triple = (axis * 11) >> 5, rotation = axis - 3 * triple;
    vec2 pair = triple < 2 ? vec2(0.5257311, 0.8506508) : vec2(0.9341724, 0.3568221);
    pair.y = (triple & 1) == 0 ? pair.y : -pair.y;
    vec2 plane = rotation == 0 ? offset.yz : rotation == 1 ? offset.zx : offset.xy;
    vec3 diagonal = vec3(1 - (ivec3(0, axis, axis << 1) & 2));
    float slope = axis < 12 ? dot(pair, plane) : 0.5773503 * dot(diagonal, offset);
    return int(hash) < 0 ? -slope : slope;
}

// Curves 0, 1 and 2 are linear, smooth and quintic.
vec3 sx_fade(vec3 t, int curve) {
    return curve == 0 ? t : curve == 1 ? t * t * (3.0 - 2.0 * t) : t * t * t * (t * (t * 6.0 - 15.0) + 10.0);
}

float sx_blend_corners(sx_lattice lattice, vec3 at, int curve, bool has_gradients) {
    sx_place place = sx_locate(lattice, at);
    ivec3 across = sx_wrap_near(place.wrapped + 1, lattice.period) - place.wrapped;
    vec3 fade = sx_fade(place.local, curve);
    float sum = 0.0;
    for (int k = 0; k < 8; k++) {
        ivec3 corner = ivec3(k, k >> 1, k >> 2) & 1;
        uint hash = sx_hash_cell(lattice.seed, place.wrapped + corner * across);
        vec3 weights = mix(1.0 - fade, fade, bvec3(corner));
        float value =
            has_gradients ? sx_slope(hash, place.local - vec3(corner)) : float(int(hash)) / 2147483648.0;
        sum += weights.x * weights.y * weights.z * value;
    }
    return sum;
}

float sx_perlin(sx_lattice lattice, vec3 at) {
    return sx_blend_corners(lattice, at, 2, true);
}

float sx_value(sx_lattice lattice, vec3 at, int curve) {
    return sx_blend_corners(lattice, at, curve, false);
}

// A point of the body-centred lattice: a corner of a cell, or with `centred` 1 its middle.
float sx_simplex_point(sx_lattice lattice, sx_place place, vec3 corner, int centred) {
    ivec3 doubled = 2 * sx_wrap_near(place.wrapped + ivec3(corner), lattice.period) + centred;
    vec3 offset = place.local - corner - 0.5 * float(centred);
    float weight = max(0.5 - dot(offset, offset), 0.0);
    return weight * weight * weight * sx_slope(sx_hash_cell(lattice.seed, doubled), offset);
}

// Of each of the two cubic lattices, only the nearest point and the next along the longest axis can reach.
float sx_simplex(sx_lattice lattice, vec3 at) {
    sx_place place = sx_locate(lattice, at);
    float sum = 0.0;
    for (int centred = 0; centred < 2; centred++) {
        vec3 local = place.local - 0.5 * float(centred), nearest = floor(local + 0.5);
        vec3 size = abs(local - nearest);
        vec3 axis = size.x >= max(size.y, size.z) ? vec3(1, 0, 0)
                    : size.y >= size.z            ? vec3(0, 1, 0)
                                                  : vec3(0, 0, 1);
        sum += sx_simplex_point(lattice, place, nearest, centred);
        sum += sx_simplex_point(lattice, place, nearest + axis * (2.0 * step(nearest, local) - 1.0), centred);
    }
    return sum;
}
