#include "model/walk.h"

enum { MOST_CROSSINGS = 4096 }; // in one step; a walk can circle a vertex without getting on

static void enter(scntex_surface_walk *walk, size_t triangle, vec3 position) {
    walk->triangle = triangle;
    walk->frame = scntex_net_frame_of(walk->shell, triangle);
    scntex_net_frame_invert(&walk->frame, walk->duals);
    vec3 way = vec3_sub(position, walk->frame.apex);
    walk->place = (scntex_net_place){vec3_dot(way, walk->duals[0]), vec3_dot(way, walk->duals[1])};
}

// From just inside the triangle, so that every heading leaves by one clear edge.
scntex_surface_walk scntex_walk_from(const scntex_net *net, uint32_t point) {
    const double inset = 1e-4;
    scntex_surface_walk walk = {.shell = net->shell};
    enter(&walk, net->triangles[point], vec3_load(net->positions[point]));
    walk.place.down += (2.0 / 3 - walk.place.down) * inset;
    walk.place.aside += (1.0 / 3 - walk.place.aside) * inset;
    return walk;
}

bool scntex_walk_on(scntex_surface_walk *walk, double distance) {
    for (int crossings = 0; crossings < MOST_CROSSINGS; crossings++) {
        scntex_net_place *place = &walk->place;
        double down = vec3_dot(walk->heading, walk->duals[0]),
               aside = vec3_dot(walk->heading, walk->duals[1]);
        if (down == 0 && aside == 0)
            return false;
        // How far it is from each edge, and how fast it closes on it.
        const double gaps[] = {place->aside, 1 - place->down, place->down - place->aside};
        const double rates[] = {-aside, down, aside - down};
        double step = distance;
        int side = -1;
        for (int k = 0; k < 3; k++) {
            if (rates[k] > 0 && gaps[k] < step * rates[k]) {
                step = greater(gaps[k] / rates[k], 0);
                side = k;
            }
        }
        *place = (scntex_net_place){place->down + down * step, place->aside + aside * step};
        uint32_t twin = side < 0 ? SCNTEX_NO_INDEX : walk->shell->opposite[walk->frame.corners[side]];
        if (twin == SCNTEX_NO_INDEX)
            return side < 0;
        distance -= step;
        walk->heading = vec3_unit(fold_into_plane(walk->heading, shell_normal(walk->shell, walk->triangle),
                                                  shell_normal(walk->shell, twin / 3)));
        enter(walk, twin / 3, net_position(&walk->frame, *place));
    }
    return false;
}

float scntex_walk_read(const scntex_surface_walk *walk, const scntex_net *net, const float *at_points) {
    scntex_net_grid grid = net->grids[walk->triangle];
    double down = lesser(greater(walk->place.down, 1e-9), 1);
    double y = down * grid.rows, x = lesser(greater(walk->place.aside / down, 0), 1) * grid.columns;
    int row = (int)lesser(y, grid.rows - 1), column = (int)lesser(x, grid.columns - 1);
    const uint32_t *above = net->points + net_texel(grid, row, column), *below = above + grid.columns + 1;
    double first = at_points[above[0]] + (at_points[above[1]] - at_points[above[0]]) * (x - column);
    double second = at_points[below[0]] + (at_points[below[1]] - at_points[below[0]]) * (x - column);
    return (float)(first + (second - first) * (y - row));
}
