#include "samples.h"

#include "primitives.h"

#include <scntex/mesh.h>

#define EDGE_MARGIN 0.01 // as a corner's weight

static oracle_value sloped(double value, int axis, double slope, oracle_form form) {
    oracle_value result = oracle_exactly(value, form);
    result.slope[axis] = slope;
    return result;
}

static double uv_cross(const float a[2], const float b[2], double u, double v) {
    return (a[0] - u) * (b[1] - v) - (a[1] - v) * (b[0] - u);
}

static double area_of(const scntex_vertex *const corners[3]) {
    double squares = 0;
    const float *a = corners[0]->position, *b = corners[1]->position, *c = corners[2]->position;
    for (int k = 0; k < 3; k++) {
        int next = (k + 1) % 3;
        squares += pow((b[k] - a[k]) * (c[next] - a[next]) - (b[next] - a[next]) * (c[k] - a[k]), 2);
    }
    return sqrt(squares) / 2;
}

// A sample is as wide as the part's mean texel, along all three axes.
static bool find_on_mesh(const scntex_bake_options *bake, double u, double v, oracle_sample *sample) {
    const scntex_mesh *mesh = bake->mesh;
    const scntex_mesh_part *part = &mesh->parts[bake->part];
    double area = 0, uv_area = 0, position[3] = {0}, normal[3] = {0};
    int hits = 0;
    for (size_t t = part->first_triangle; t < part->first_triangle + part->triangle_count; t++) {
        const scntex_vertex *corners[3];
        double weights[3];
        for (int k = 0; k < 3; k++)
            corners[k] = &mesh->vertices[mesh->triangles[t][k]];
        for (int k = 0; k < 3; k++)
            weights[k] = uv_cross(corners[(k + 1) % 3]->uv, corners[(k + 2) % 3]->uv, u, v);
        double whole = weights[0] + weights[1] + weights[2];
        area += area_of(corners);
        uv_area += fabs(whole) / 2;
        if (!(weights[0] / whole > EDGE_MARGIN && weights[1] / whole > EDGE_MARGIN &&
              weights[2] / whole > EDGE_MARGIN))
            continue;
        hits++;
        for (int k = 0; k < 3; k++) {
            for (int axis = 0; axis < 3; axis++) {
                position[axis] += weights[k] / whole * corners[k]->position[axis];
                normal[axis] += weights[k] / whole * corners[k]->normal[axis];
            }
        }
    }
    double texel = sqrt(area / (uv_area * bake->width * bake->height));
    double length = hypot(hypot(normal[0], normal[1]), normal[2]);
    for (int axis = 0; axis < 3; axis++) {
        sample->inputs[SCNTEX_OP_X + axis] = sloped(position[axis], axis, texel, ORACLE_LINEAR);
        sample->inputs[SCNTEX_OP_NORMAL_X + axis] = oracle_exactly(normal[axis] / length, ORACLE_CURVED);
    }
    return hits == 1;
}

bool oracle_sample_at(const scntex_bake_options *bake, double x, double y, oracle_sample *sample) {
    *sample = (oracle_sample){0};
    oracle_form uv_form = bake->mesh ? ORACLE_CURVED : ORACLE_LINEAR;
    sample->inputs[SCNTEX_OP_U] = sloped(x / bake->width, 0, 1.0 / bake->width, uv_form);
    sample->inputs[SCNTEX_OP_V] = sloped(y / bake->height, 1, 1.0 / bake->height, uv_form);
    if (bake->mesh)
        return find_on_mesh(bake, x / bake->width, y / bake->height, sample);
    sample->inputs[SCNTEX_OP_X] = sloped(x / bake->width, 0, 1.0 / bake->width, ORACLE_LINEAR);
    sample->inputs[SCNTEX_OP_Y] = sloped(y / bake->width, 1, 1.0 / bake->width, ORACLE_LINEAR);
    sample->inputs[SCNTEX_OP_Z] = oracle_exactly(0, ORACLE_LINEAR);
    sample->inputs[SCNTEX_OP_NORMAL_Z] = oracle_exactly(1, ORACLE_STEADY);
    return true;
}
