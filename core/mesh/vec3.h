// Vectors for geometry. They are double so that a model of any size survives a cross product.
#ifndef SCNTEX_MESH_VEC3_H
#define SCNTEX_MESH_VEC3_H

#include <math.h>

typedef struct vec3 {
    double x, y, z;
} vec3;

// Unlike fmin and fmax, each is one instruction.
static inline double lesser(double a, double b) {
    return a < b ? a : b;
}

static inline double greater(double a, double b) {
    return a > b ? a : b;
}

static inline vec3 vec3_load(const float from[3]) {
    return (vec3){from[0], from[1], from[2]};
}

// Adding zero turns -0 into 0, so that equal vectors have equal bytes.
static inline void vec3_store(vec3 a, float to[3]) {
    to[0] = (float)a.x + 0.0f;
    to[1] = (float)a.y + 0.0f;
    to[2] = (float)a.z + 0.0f;
}

static inline double vec3_axis(vec3 a, int axis) {
    return axis == 0 ? a.x : axis == 1 ? a.y : a.z;
}

static inline vec3 vec3_add(vec3 a, vec3 b) {
    return (vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline vec3 vec3_sub(vec3 a, vec3 b) {
    return (vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline vec3 vec3_scale(vec3 a, double factor) {
    return (vec3){a.x * factor, a.y * factor, a.z * factor};
}

static inline vec3 vec3_add_scaled(vec3 a, vec3 b, double factor) {
    return vec3_add(a, vec3_scale(b, factor));
}

static inline vec3 vec3_min(vec3 a, vec3 b) {
    return (vec3){lesser(a.x, b.x), lesser(a.y, b.y), lesser(a.z, b.z)};
}

static inline vec3 vec3_max(vec3 a, vec3 b) {
    return (vec3){greater(a.x, b.x), greater(a.y, b.y), greater(a.z, b.z)};
}

static inline double vec3_dot(vec3 a, vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vec3 vec3_cross(vec3 a, vec3 b) {
    return (vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vec3_square(vec3 a) {
    return vec3_dot(a, a);
}

static inline double vec3_length(vec3 a) {
    return sqrt(vec3_square(a));
}

// `fallback` for a vector that is zero or not finite.
static inline vec3 vec3_unit_or(vec3 a, vec3 fallback) {
    double length = vec3_length(a);
    return length > 0 && length < INFINITY ? vec3_scale(a, 1 / length) : fallback;
}

static inline vec3 vec3_unit(vec3 a) {
    return vec3_unit_or(a, (vec3){0, 0, 0});
}

// The part of `a` at right angles to a unit vector.
static inline vec3 vec3_reject(vec3 a, vec3 unit) {
    return vec3_add_scaled(a, unit, -vec3_dot(a, unit));
}

// A unit vector at right angles to another, and level where it can be.
static inline vec3 vec3_perpendicular(vec3 unit) {
    return vec3_unit(fabs(unit.y) < 0.9 ? (vec3){unit.z, 0, -unit.x} : (vec3){unit.y, -unit.x, 0});
}

static inline double vec3_angle(vec3 a, vec3 b) {
    return atan2(vec3_length(vec3_cross(a, b)), vec3_dot(a, b));
}

// How far from a to b the point of that segment nearest to `point` lies, from 0 to 1.
static inline double vec3_nearest_on_segment(vec3 point, vec3 a, vec3 b) {
    vec3 edge = vec3_sub(b, a);
    double along = vec3_dot(vec3_sub(point, a), edge), square = vec3_square(edge);
    return along <= 0 ? 0 : along >= square ? 1 : along / square;
}

static inline double vec3_square_to_segment(vec3 point, vec3 a, vec3 b) {
    double along = vec3_nearest_on_segment(point, a, b);
    return vec3_square(vec3_sub(point, vec3_add_scaled(a, vec3_sub(b, a), along)));
}

static inline vec3 vec3_centroid(const vec3 corners[3]) {
    return vec3_scale(vec3_add(vec3_add(corners[0], corners[1]), corners[2]), 1.0 / 3);
}

// Twice the signed area of a triangle seen from +z.
static inline double vec3_turn(vec3 a, vec3 b, vec3 c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

typedef struct box3 {
    vec3 low, high;
} box3;

static inline box3 box3_empty(void) {
    return (box3){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline box3 box3_include(box3 box, vec3 point) {
    return (box3){vec3_min(box.low, point), vec3_max(box.high, point)};
}

static inline box3 box3_of_triangle(const vec3 corners[3]) {
    return box3_include(box3_include((box3){corners[0], corners[0]}, corners[1]), corners[2]);
}

static inline vec3 box3_center(box3 box) {
    return vec3_scale(vec3_add(box.low, box.high), 0.5);
}

static inline vec3 box3_size(box3 box) {
    return vec3_sub(box.high, box.low);
}

static inline int box3_longest_axis(box3 box) {
    vec3 size = box3_size(box);
    return size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
}

static inline double box3_longest_side(box3 box) {
    return vec3_axis(box3_size(box), box3_longest_axis(box));
}

#endif
