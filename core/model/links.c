#include "model/links.h"

#include "base/memory.h"

#define LEAST_SPREAD 1e-4 // keeps a fit finite where the neighbours lie in one line

// While they are counted and placed, a bucket's start is kept one further on than it will be.
static void count_link(void *context, uint32_t a, uint32_t b, bool crosses_crease) {
    (void)crosses_crease;
    scntex_buckets *links = context;
    links->starts[a + 2] += a != b;
    links->starts[b + 2] += a != b;
}

static void place_link(void *context, uint32_t a, uint32_t b, bool crosses_crease) {
    (void)crosses_crease;
    scntex_buckets *links = context;
    if (a == b)
        return;
    links->items[links->starts[a + 1]++] = b;
    links->items[links->starts[b + 1]++] = a;
}

bool scntex_net_find_links(const scntex_net *net, scntex_buckets *links, const scntex_effort *effort,
                           scntex_error *error) {
    *links = (scntex_buckets){.starts = scntex_alloc(net->point_count + 2, sizeof *links->starts, error)};
    if (!links->starts || !scntex_net_visit_links(net, count_link, links, effort, error))
        return false;
    for (size_t i = 1; i < net->point_count + 2; i++)
        links->starts[i] += links->starts[i - 1];
    links->items = scntex_alloc(links->starts[net->point_count + 1], sizeof *links->items, error);
    return links->items && scntex_net_visit_links(net, place_link, links, effort, error);
}

vec3 scntex_net_way(const scntex_net *net, uint32_t from, uint32_t to) {
    vec3 way = vec3_sub(vec3_load(net->positions[to]), vec3_load(net->positions[from]));
    if (net->triangles[from] == net->triangles[to])
        return way;
    vec3 own = net_normal(net, from), other = net_normal(net, to);
    bool lies_in_other = fabs(vec3_dot(way, other)) < fabs(vec3_dot(way, own));
    vec3 flat = lies_in_other ? fold_into_plane(vec3_reject(way, other), other, own) : vec3_reject(way, own);
    return vec3_scale(vec3_unit_or(flat, (vec3){0, 0, 0}), vec3_length(way));
}

vec3 scntex_net_gradient(const scntex_net *net, const scntex_buckets *links, const float *at_points,
                         uint32_t point) {
    vec3 across = vec3_perpendicular(net_normal(net, point)), up = vec3_cross(net_normal(net, point), across);
    double xx = 0, xy = 0, yy = 0, rise_x = 0, rise_y = 0;
    for (size_t i = links->starts[point]; i < links->starts[point + 1]; i++) {
        vec3 way = scntex_net_way(net, point, links->items[i]);
        double x = vec3_dot(way, across), y = vec3_dot(way, up);
        double rise = (double)at_points[links->items[i]] - at_points[point];
        xx += x * x;
        xy += x * y;
        yy += y * y;
        rise_x += rise * x;
        rise_y += rise * y;
    }
    double spare = LEAST_SPREAD * (xx + yy), determinant = (xx + spare) * (yy + spare) - xy * xy;
    if (!(determinant > 0) || !isfinite(rise_x + rise_y))
        return (vec3){0, 0, 0};
    return vec3_add_scaled(vec3_scale(across, ((yy + spare) * rise_x - xy * rise_y) / determinant), up,
                           ((xx + spare) * rise_y - xy * rise_x) / determinant);
}
