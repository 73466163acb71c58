// A mesh as one surface: which triangles meet, whatever their UVs and slots, and at what angles.
#ifndef SCNTEX_MODEL_SHELL_H
#define SCNTEX_MODEL_SHELL_H

#include "mesh/mesh.h"
#include "model/effort.h"

typedef struct scntex_shell {
    const scntex_mesh *mesh;
    double area, size; // the size is its longest side
    vec3 origin;       // all positions in this folder are measured from here

    uint32_t *welded; // by vertex: the first one at the same place

    float (*normals)[3]; // by triangle: a unit vector on the side that its vertices' normals call outside
    uint8_t *apexes;     // by triangle: which corner faces its shortest edge

    uint32_t *opposite; // by edge: its twin in the next triangle, or SCNTEX_NO_INDEX
    float *bends;       // by edge: the angle that the surface turns through, above 0 where it is convex
    bool *creases;      // by edge: whether it is meant as a corner, and not as part of a curve

    uint32_t *fans; // by corner, below fan_count: the same for those at one place with no crease between
    size_t fan_count;
} scntex_shell;

// The mesh must outlive the shell. Release it whether or not this succeeds.
bool scntex_shell_init(scntex_shell *shell, const scntex_mesh *mesh, const scntex_effort *effort,
                       scntex_error *error);
void scntex_shell_release(scntex_shell *shell);

// For each corner, a number below `*count` that is the same for those which meet without an edge that
// `parts` marks. Release it with free.
uint32_t *scntex_shell_fans(const scntex_shell *shell, const bool *parts, size_t *count, scntex_error *error);
// For each triangle, the number of its connected piece, counted in the order of the triangles.
uint32_t *scntex_shell_pieces(const scntex_shell *shell, size_t *count, scntex_error *error);

static inline vec3 shell_position(const scntex_shell *shell, size_t corner) {
    return vec3_sub(corner_position(shell->mesh, corner), shell->origin);
}

static inline vec3 shell_normal(const scntex_shell *shell, size_t triangle) {
    return vec3_load(shell->normals[triangle]);
}

static inline double shell_edge_length(const scntex_shell *shell, size_t edge) {
    return vec3_length(vec3_sub(shell_position(shell, next_corner(edge)), shell_position(shell, edge)));
}

static inline double shell_triangle_area(const scntex_shell *shell, size_t triangle) {
    return vec3_length(triangle_area_vector(shell->mesh, triangle));
}

// Where a vector that lies in one plane comes to lie when that plane is folded into another. The two are
// given by their unit normals.
static inline vec3 fold_into_plane(vec3 vector, vec3 from, vec3 to) {
    const double least_opening = 0.02; // planes that are back to back have no hinge
    double lift = vec3_dot(vector, to) / greater(1 + vec3_dot(from, to), least_opening);
    return vec3_add_scaled(vector, vec3_add(from, to), -lift);
}

#endif
