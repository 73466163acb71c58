// Where values on a model are kept: a grid on each triangle, independent of UVs and of the size of a bake.
//
// A place in a triangle is apex + down x (second - apex) + aside x (third - second), where the apex faces
// the shortest edge. Rows lie at even steps of `down`, and columns at even steps of aside / down, so they
// spread from the apex like a fan. A sliver then has only as many texels as its length needs, the outer
// texels lie on the edges, and blending four neighbours is exact for values that change evenly in space.
//
// A *texel* is one entry of a grid. A *point* is a place where work is done. They are the same, except that
// the texels at a vertex share one point for each fan, so on a dense scan the points are its vertices.
#ifndef SCNTEX_MODEL_NET_H
#define SCNTEX_MODEL_NET_H

#include "model/shell.h"

// Its texels are first + row x (columns + 1) + column, with both ends included.
typedef struct scntex_net_grid {
    uint32_t first;
    uint16_t rows, columns;
} scntex_net_grid;

typedef struct scntex_net {
    const scntex_shell *shell;
    double spacing; // neighbouring texels are no further apart
    scntex_net_grid *grids;
    size_t texel_count;

    // From scntex_net_place_points.
    size_t point_count;
    uint32_t *points; // by texel
    float (*positions)[3];
    float *areas;        // they add up to the shell's
    uint32_t *triangles; // one that the point lies on
} scntex_net;

// A spacing at which smooth values show no facets, even as bumps.
double scntex_net_usual_spacing(const scntex_shell *shell, const scntex_effort *effort);

// The spacing is widened if it would need too many texels. Release the net whether or not these succeed.
bool scntex_net_init(scntex_net *net, const scntex_shell *shell, double spacing, const scntex_effort *effort,
                     scntex_error *error);
bool scntex_net_place_points(scntex_net *net, const scntex_effort *effort, scntex_error *error);
void scntex_net_release(scntex_net *net);

// The triangle whose grid holds a texel.
size_t scntex_net_triangle_of(const scntex_net *net, size_t texel);
// From a value for each texel to one for each point, which is the mean by area of its texels. Release it with
// free.
float *scntex_net_gather(const scntex_net *net, const float *texels, scntex_error *error);
// From a value for each point to one for each texel.
void scntex_net_fill(const scntex_net *net, const float *at_points, float *texels);

// Hears of two points that are neighbours, some pairs more than once. A point may be paired with itself.
typedef void scntex_net_link(void *context, uint32_t a, uint32_t b, bool crosses_crease);
bool scntex_net_visit_links(const scntex_net *net, scntex_net_link *link, void *context,
                            const scntex_effort *effort, scntex_error *error);

// A triangle as its grid sees it.
typedef struct scntex_net_frame {
    size_t corners[3]; // the apex, second and third
    vec3 apex, down, aside;
} scntex_net_frame;

scntex_net_frame scntex_net_frame_of(const scntex_shell *shell, size_t triangle);
// The vectors whose dot products with a way from the apex give `down` and `aside`; zeros if it has no area.
void scntex_net_frame_invert(const scntex_net_frame *frame, vec3 duals[2]);

typedef struct scntex_net_place {
    double down, aside;
} scntex_net_place;

scntex_net_place scntex_net_frame_find(const scntex_net_frame *frame, vec3 position);
// The blend of the vertices' normals, as a unit vector.
vec3 scntex_net_shading_normal(const scntex_shell *shell, const scntex_net_frame *frame,
                               scntex_net_place place);

static inline size_t net_texel(scntex_net_grid grid, int row, int column) {
    return grid.first + (size_t)row * (grid.columns + 1U) + (size_t)column;
}

static inline scntex_net_place net_place(scntex_net_grid grid, int row, int column) {
    double down = (double)row / grid.rows;
    return (scntex_net_place){down, down * column / grid.columns};
}

static inline vec3 net_position(const scntex_net_frame *frame, scntex_net_place place) {
    return vec3_add_scaled(vec3_add_scaled(frame->apex, frame->down, place.down), frame->aside, place.aside);
}

// Blends values at the apex, second and third corners.
static inline double net_blend(scntex_net_place place, double apex, double second, double third) {
    return apex + (second - apex) * place.down + (third - second) * place.aside;
}

// The share of its triangle's area that a texel stands for.
static inline double net_share(scntex_net_grid grid, int row, int column) {
    double of_row = row == 0 ? 1.0 / 3 : row == grid.rows ? row - 1.0 / 3 : 2.0 * row;
    return of_row * (column == 0 || column == grid.columns ? 0.5 : 1) /
           ((double)grid.rows * grid.rows * grid.columns);
}

#endif
