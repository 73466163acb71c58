// Affine transforms that put the pieces of a model in their places.
#ifndef SCNTEX_MESH_PLACEMENT_H
#define SCNTEX_MESH_PLACEMENT_H

#include "mesh/vec3.h"

#include <stdbool.h>

typedef struct scntex_placement {
    double rows[3][4];
} scntex_placement;

#define SCNTEX_IN_PLACE ((scntex_placement){{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}})

// `inner` comes first.
static inline scntex_placement placement_compose(const scntex_placement *outer,
                                                 const scntex_placement *inner) {
    scntex_placement product = {{{0}}};
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 4; column++)
            for (int k = 0; k < 3; k++)
                product.rows[row][column] += outer->rows[row][k] * inner->rows[k][column];
        product.rows[row][3] += outer->rows[row][3];
    }
    return product;
}

static inline scntex_placement placement_scaled(scntex_placement placement, double factor) {
    for (int i = 0; i < 12; i++)
        placement.rows[i / 4][i % 4] *= factor;
    return placement;
}

static inline vec3 placement_row(const scntex_placement *placement, int row) {
    return (vec3){placement->rows[row][0], placement->rows[row][1], placement->rows[row][2]};
}

static inline vec3 placement_offset(const scntex_placement *placement) {
    return (vec3){placement->rows[0][3], placement->rows[1][3], placement->rows[2][3]};
}

static inline vec3 placement_apply(const scntex_placement *placement, vec3 point) {
    vec3 turned = {vec3_dot(placement_row(placement, 0), point), vec3_dot(placement_row(placement, 1), point),
                   vec3_dot(placement_row(placement, 2), point)};
    return vec3_add(turned, placement_offset(placement));
}

// The rows of the inverse's transpose, times the determinant, which is returned.
static inline double placement_cofactors(const scntex_placement *placement, vec3 rows[3]) {
    for (int row = 0; row < 3; row++)
        rows[row] =
            vec3_cross(placement_row(placement, (row + 1) % 3), placement_row(placement, (row + 2) % 3));
    return vec3_dot(rows[0], placement_row(placement, 0));
}

#endif
