#include "model/net.h"

#include "base/integers.h"
#include "base/memory.h"

#include <stdlib.h>

#define USUAL_SQUARES 3e5 // of the spacing, in the area; there are about three texels to each
#define MOST_TEXELS 6e6   // beyond the four that every triangle has
#define MOST_CELLS 4000   // along a grid's side, so that a float can count its texels

double scntex_net_usual_spacing(const scntex_shell *shell, const scntex_effort *effort) {
    return sqrt(shell->area / (USUAL_SQUARES * effort->detail));
}

scntex_net_frame scntex_net_frame_of(const scntex_shell *shell, size_t triangle) {
    size_t apex = triangle * 3 + shell->apexes[triangle], second = next_corner(apex),
           third = next_corner(second);
    vec3 a = shell_position(shell, apex), b = shell_position(shell, second), c = shell_position(shell, third);
    return (scntex_net_frame){{apex, second, third}, a, vec3_sub(b, a), vec3_sub(c, b)};
}

void scntex_net_frame_invert(const scntex_net_frame *frame, vec3 duals[2]) {
    const double least_sine = 1e-6;
    vec3 normal = vec3_cross(frame->down, frame->aside);
    double square = vec3_square(normal), length = vec3_square(frame->down);
    if (square > least_sine * least_sine * length * length) {
        duals[0] = vec3_scale(vec3_cross(frame->aside, normal), 1 / square);
        duals[1] = vec3_scale(vec3_cross(normal, frame->down), 1 / square);
    } else {
        duals[0] = duals[1] = (vec3){0, 0, 0};
    }
}

scntex_net_place scntex_net_frame_find(const scntex_net_frame *frame, vec3 position) {
    vec3 duals[2], way = vec3_sub(position, frame->apex);
    scntex_net_frame_invert(frame, duals);
    return (scntex_net_place){vec3_dot(way, duals[0]), vec3_dot(way, duals[1])};
}

vec3 scntex_net_shading_normal(const scntex_shell *shell, const scntex_net_frame *frame,
                               scntex_net_place place) {
    const double weights[] = {1 - place.down, place.down - place.aside, place.aside};
    vec3 sum = {0};
    for (int k = 0; k < 3; k++)
        sum = vec3_add_scaled(sum, vec3_load(corner_vertex(shell->mesh, frame->corners[k])->normal),
                              weights[k]);
    return vec3_unit_or(sum, shell_normal(shell, frame->corners[0] / 3));
}

static uint16_t cells_along(double length, double spacing) {
    return (uint16_t)lesser(greater(ceil(length / spacing), 1), MOST_CELLS);
}

// Returns how many texels the grids have. The numbers of their first ones hold only if that is few enough.
static double lay_grids(scntex_net *net) {
    double count = 0;
    for (size_t t = 0; t < net->shell->mesh->triangle_count; t++) {
        scntex_net_frame frame = scntex_net_frame_of(net->shell, t);
        double longest = greater(vec3_square(frame.down), vec3_square(vec3_add(frame.down, frame.aside)));
        scntex_net_grid grid = {(uint32_t)lesser(count, UINT32_MAX), cells_along(sqrt(longest), net->spacing),
                                cells_along(vec3_length(frame.aside), net->spacing)};
        net->grids[t] = grid;
        count += (grid.rows + 1.0) * (grid.columns + 1.0);
    }
    return count;
}

bool scntex_net_init(scntex_net *net, const scntex_shell *shell, double spacing, const scntex_effort *effort,
                     scntex_error *error) {
    const double least_widening = 1.05;
    size_t triangles = shell->mesh->triangle_count;
    double allowed = MOST_TEXELS * effort->detail, unavoidable = 4.0 * (double)triangles;
    *net = (scntex_net){.shell = shell,
                        .spacing = greater(spacing, sqrt(2 * shell->area / (allowed + unavoidable))),
                        .grids = scntex_alloc(triangles, sizeof *net->grids, error)};
    while (net->grids && scntex_keep_going(effort, 0, error)) {
        double count = lay_grids(net);
        if (count <= allowed + unavoidable) {
            net->texel_count = (size_t)count;
            return true;
        }
        net->spacing *= greater(sqrt(count / (allowed + unavoidable)), least_widening);
    }
    return false;
}

// Which of the frame's corners a texel lies on, or -1.
static int corner_at(scntex_net_grid grid, int row, int column) {
    return row == 0 ? 0 : row < grid.rows ? -1 : column == 0 ? 1 : column == grid.columns ? 2 : -1;
}

// Fans get their points as they are met, so that neighbours on the surface stay near in memory.
static void place_in_triangle(scntex_net *net, size_t triangle, uint32_t *points_of_fans) {
    scntex_net_grid grid = net->grids[triangle];
    scntex_net_frame frame = scntex_net_frame_of(net->shell, triangle);
    double area = shell_triangle_area(net->shell, triangle);
    for (int row = 0; row <= grid.rows; row++) {
        for (int column = 0; column <= grid.columns; column++) {
            int corner = corner_at(grid, row, column);
            uint32_t own = 0,
                     *after = corner < 0 ? &own : &points_of_fans[net->shell->fans[frame.corners[corner]]];
            if (*after == 0) {
                vec3_store(net_position(&frame, net_place(grid, row, column)),
                           net->positions[net->point_count]);
                net->triangles[net->point_count] = (uint32_t)triangle;
                *after = (uint32_t)++net->point_count;
            }
            net->points[net_texel(grid, row, column)] = *after - 1;
            net->areas[*after - 1] += (float)(area * net_share(grid, row, column));
        }
    }
}

bool scntex_net_place_points(scntex_net *net, const scntex_effort *effort, scntex_error *error) {
    size_t triangles = net->shell->mesh->triangle_count;
    size_t most = net->texel_count - 4 * triangles + net->shell->fan_count;
    uint32_t *points_of_fans = scntex_alloc(net->shell->fan_count, sizeof *points_of_fans, error); // plus one
    net->points = scntex_alloc(net->texel_count, sizeof *net->points, error);
    net->positions = scntex_alloc(most, sizeof *net->positions, error);
    net->areas = scntex_alloc(most, sizeof *net->areas, error);
    net->triangles = scntex_alloc(most, sizeof *net->triangles, error);
    bool done = points_of_fans && net->points && net->positions && net->areas && net->triangles;
    for (size_t t = 0; done && t < triangles; t++) {
        place_in_triangle(net, t, points_of_fans);
        done = scntex_keep_going(effort, t, error);
    }
    free(points_of_fans);
    return done;
}

void scntex_net_release(scntex_net *net) {
    free(net->grids);
    free(net->points);
    free(net->positions);
    free(net->areas);
    free(net->triangles);
    *net = (scntex_net){0};
}

size_t scntex_net_triangle_of(const scntex_net *net, size_t texel) {
    size_t low = 0, high = net->shell->mesh->triangle_count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(net->grids[middle].first <= texel ? &low : &high) = middle;
    }
    return low;
}

float *scntex_net_gather(const scntex_net *net, const float *texels, scntex_error *error) {
    float *areas = scntex_alloc(net->point_count, sizeof *areas, error);
    float *means = areas ? scntex_alloc(net->point_count, sizeof *means, error) : NULL;
    for (size_t t = 0; means && t < net->shell->mesh->triangle_count; t++) {
        scntex_net_grid grid = net->grids[t];
        double whole = shell_triangle_area(net->shell, t);
        for (int row = 0; row <= grid.rows; row++) {
            for (int column = 0; column <= grid.columns; column++) {
                size_t texel = net_texel(grid, row, column), point = net->points[texel];
                float area = (float)(whole * net_share(grid, row, column)), before = areas[point];
                areas[point] += area;
                means[point] = before > 0
                                   ? means[point] + (texels[texel] - means[point]) * (area / areas[point])
                                   : texels[texel];
            }
        }
    }
    free(areas);
    return means;
}

void scntex_net_fill(const scntex_net *net, const float *at_points, float *texels) {
    for (size_t texel = 0; texel < net->texel_count; texel++)
        texels[texel] = at_points[net->points[texel]];
}

// 0 for the edge that leaves the apex, 1 for the shortest and 2 for the one that returns.
static int side_of(const scntex_net *net, size_t edge) {
    return (int)(edge % 3 + 3 - net->shell->apexes[edge / 3]) % 3;
}

static int cells_on_edge(const scntex_net *net, size_t edge) {
    return side_of(net, edge) == 1 ? net->grids[edge / 3].columns : net->grids[edge / 3].rows;
}

// The point nearest to `step` of `steps` along an edge.
static uint32_t point_on_edge(const scntex_net *net, size_t edge, int step, int steps) {
    scntex_net_grid grid = net->grids[edge / 3];
    int side = side_of(net, edge), along = (step * cells_on_edge(net, edge) + steps / 2) / steps;
    return net->points[side == 0   ? net_texel(grid, along, 0)
                       : side == 1 ? net_texel(grid, grid.rows, along)
                                   : net_texel(grid, grid.rows - along, grid.columns)];
}

static void link_within(const scntex_net *net, scntex_net_grid grid, scntex_net_link *link, void *context) {
    for (int row = 1; row <= grid.rows; row++) {
        const uint32_t *here = net->points + net_texel(grid, row, 0), *above = here - grid.columns - 1;
        for (int column = 0; column <= grid.columns; column++) {
            link(context, above[column], here[column], false);
            if (column > 0)
                link(context, here[column - 1], here[column], false);
        }
    }
}

static void link_across(const scntex_net *net, size_t edge, scntex_net_link *link, void *context) {
    size_t twin = net->shell->opposite[edge];
    bool is_crease = net->shell->creases[edge];
    int steps = scntex_max(cells_on_edge(net, edge), cells_on_edge(net, twin));
    // Without a crease, the ends are the same points on both sides.
    for (int step = !is_crease; step < steps + is_crease; step++)
        link(context, point_on_edge(net, edge, step, steps), point_on_edge(net, twin, steps - step, steps),
             is_crease);
}

bool scntex_net_visit_links(const scntex_net *net, scntex_net_link *link, void *context,
                            const scntex_effort *effort, scntex_error *error) {
    const scntex_shell *shell = net->shell;
    // Edges with no twin, as around a flipped face, are joined at their ends. By vertex: a point, plus one.
    uint32_t *loose = scntex_alloc(shell->mesh->vertex_count, sizeof *loose, error);
    bool done = loose != NULL;
    for (size_t edge = 0; done && edge < shell->mesh->triangle_count * 3; edge++) {
        if (edge % 3 == 0)
            link_within(net, net->grids[edge / 3], link, context);
        if (shell->opposite[edge] < edge) {
            link_across(net, edge, link, context);
        } else if (shell->opposite[edge] == SCNTEX_NO_INDEX) {
            uint32_t *other = &loose[shell->welded[corner_index(shell->mesh, edge)]];
            uint32_t point = point_on_edge(net, edge, 0, 1);
            if (*other)
                link(context, *other - 1, point, true);
            *other = point + 1;
        }
        done = scntex_keep_going(effort, edge, error);
    }
    free(loose);
    return done;
}
