#include "mesh/offsets.h"

#include "base/memory.h"

#include <stdlib.h>

#define MAX_MITRE 2.0
#define MAX_SQUEEZE 0.7 // the share of its length that an edge may lose
#define SETTLED 1e-3

enum { MAX_ROUNDS = 64 };

scntex_point_means *scntex_mesh_point_means(const scntex_mesh *mesh, const uint32_t *points,
                                            const float *values, const scntex_pace *pace,
                                            scntex_error *error) {
    scntex_point_means *means = scntex_alloc(mesh->vertex_count, sizeof *means, error);
    for (size_t c = 0; means && c < mesh->triangle_count * 3; c++) {
        uint32_t vertex = corner_index(mesh, c);
        scntex_point_means *mean = &means[points[vertex]];
        double weight = corner_angle(mesh, c) + 1e-9; // a degenerate corner may be the only one
        mean->weight += weight;
        vec3 change = vec3_sub(vec3_load(mesh->vertices[vertex].rest_normal), mean->normal);
        mean->normal = vec3_add_scaled(mean->normal, change, weight / mean->weight);
        mean->value += values ? (values[vertex] - mean->value) * weight / mean->weight : 0;
        if (!scntex_pace_step(pace, c, error)) {
            free(means);
            return NULL;
        }
    }
    return means;
}

vec3 scntex_offset_reaching(vec3 offset, vec3 normal) {
    double rise = greater(vec3_dot(offset, normal), vec3_length(offset) / MAX_MITRE);
    return rise > 0 && rise < 1 ? vec3_scale(offset, 1 / rise) : offset;
}

// Draws the offsets at an edge's ends together until they differ by no more than it can bear.
static bool reconcile(vec3 *a, vec3 *b, double allowed) {
    vec3 difference = vec3_sub(*b, *a);
    if (vec3_square(difference) <= (allowed + SETTLED) * (allowed + SETTLED))
        return false;
    double pull = (1 - allowed / vec3_length(difference)) / 2;
    *a = vec3_add_scaled(*a, difference, pull);
    *b = vec3_add_scaled(*b, difference, -pull);
    return true;
}

vec3 *scntex_mesh_offsets(const scntex_mesh *mesh, const uint32_t *points, double reach,
                          const scntex_pace *pace, scntex_error *error) {
    scntex_point_means *means = scntex_mesh_point_means(mesh, points, NULL, pace, error);
    vec3 *offsets = means ? scntex_alloc(mesh->vertex_count, sizeof *offsets, error) : NULL;
    for (size_t i = 0; offsets && i < mesh->vertex_count; i++)
        offsets[i] = scntex_offset_reaching(
            vec3_unit_or(means[i].normal, vec3_load(mesh->vertices[i].normal)), means[i].normal);
    bool changed = offsets && reach > 0;
    for (int round = 0; changed && round < MAX_ROUNDS; round++) {
        changed = false;
        for (size_t edge = 0; edge < mesh->triangle_count * 3; edge++) {
            if (!scntex_pace_step(pace, edge, error)) {
                free(means);
                free(offsets);
                return NULL;
            }
            uint32_t a = points[corner_index(mesh, edge)], b = points[corner_index(mesh, next_corner(edge))];
            double length =
                vec3_length(vec3_sub(corner_position(mesh, edge), corner_position(mesh, next_corner(edge))));
            if (!reconcile(&offsets[a], &offsets[b], MAX_SQUEEZE * length / reach))
                continue;
            offsets[a] = scntex_offset_reaching(offsets[a], means[a].normal);
            offsets[b] = scntex_offset_reaching(offsets[b], means[b].normal);
            changed = true;
        }
    }
    free(means);
    return offsets;
}
