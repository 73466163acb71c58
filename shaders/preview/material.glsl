// The material at a pixel, from the evaluator's outputs. The code of the channels comes before this.
#include "field/special.glsl"
#include "field/tangent_space.glsl"

uniform sampler2D positions, normals, tangents; // see surface.frag
uniform sampler2D rises;                        // see rise.frag
uniform bool has_relief, wrapped;

struct Step {
    vec3 run;
    float rise;
};

// Grows with a step's length and as it leaves the tangent plane; huge for a neighbour that is a hole.
float step_cost(vec3 run, float covered, vec3 n) {
    return covered > 0.0 ? length(run) + 16.0 * abs(dot(run, n)) : 1e20;
}

// A central difference within a surface. At a silhouette, crease or depth edge, the side that stays on it.
Step choose_step(ivec2 pixel, ivec2 axis, vec3 p, vec3 n, vec2 rise) {
    vec4 before = texelFetch(positions, pixel - axis, 0), after = texelFetch(positions, pixel + axis, 0);
    vec3 back = p - before.xyz, forth = after.xyz - p;
    float back_cost = step_cost(back, before.w, n), forth_cost = step_cost(forth, after.w, n);
    float limit = min(1.5 * min(back_cost, forth_cost), 1e19);
    bvec2 use = bvec2(back_cost <= limit, forth_cost <= limit);
    return Step((use.x ? back : vec3(0.0)) + (use.y ? forth : vec3(0.0)),
                (use.x ? rise.x : 0.0) + (use.y ? rise.y : 0.0));
}

// The gradient in the plane of `n` that gives both rises over their runs.
vec3 relief_gradient(ivec2 pixel, vec3 n) {
    vec3 p = texelFetch(positions, pixel, 0).xyz;
    vec4 rise = texelFetch(rises, pixel, 0);
    Step x = choose_step(pixel, ivec2(1, 0), p, n, rise.xy), y = choose_step(pixel, ivec2(0, 1), p, n, rise.zw);
    vec3 dual_x = cross(y.run, n), dual_y = cross(n, x.run);
    float area = dot(x.run, dual_x);
    return abs(area) > 0.0 ? (x.rise * dual_x + y.rise * dual_y) / area : vec3(0.0);
}

// In model space.
mat3 tangent_space_at(ivec2 pixel, vec3 n) {
    vec4 tangent = texelFetch(tangents, pixel, 0);
    return mat3(tangent.xyz, tangent.w * cross(n, tangent.xyz), n);
}

vec3 tilted_normal(ivec2 pixel, vec3 n) {
    if (!has_relief)
        return n;
    vec3 gradient = relief_gradient(pixel, wrapped ? vec3(0.0, 0.0, 1.0) : n);
    if (wrapped)
        gradient = tangent_space_at(pixel, n) * vec3(gradient.xy, 0.0);
    return normalize(n - gradient);
}

// Its normal is in model space, and tilted by the relief.
Channels material_at(ivec2 pixel, vec3 n, out bool finite) {
    vec4 sum;
    Channels m = channels_at(pixel, sum);
    vec3 bumped = tilted_normal(pixel, n);
    m.normal = has_normal ? sx_tilt_given(tangent_space_at(pixel, n), m.normal, bumped) : bumped;
    finite = sx_is_finite(dot(sum, vec4(1.0)) + m.normal.x);
    return m;
}

// Marks the places where a script gives NaN or infinity.
const vec4 not_finite = vec4(1.0, 0.0, 1.0, 1.0);
