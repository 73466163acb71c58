// A chart is all that is left of its seed's region. If that lies over itself, as a spiral ramp does, it is
// the half nearest the seed, or the nearest quarter, and so on. Baked maps depend on this rule, so it is
// fixed.
//
// A rough scan has a fold every few triangles, and to try each size for each of its many small charts would
// take quadratic time. So the sizes are passed over that are sure to fail: all those above a patch around the
// seed whose fold shows from every direction that could be chosen.
#include "mesh/charts.h"

#include "base/memory.h"
#include "mesh/regions.h"
#include "mesh/remnants.h"
#include "mesh/topology.h"
#include "mesh/view_cone.h"

#include <stdlib.h>

enum { SMALLEST_PATCH = 128 };

struct scntex_chart_cutter {
    const scntex_mesh *mesh;
    uint32_t *points;
    uint8_t *labels;
    uint32_t *neighbours; // by edge: the triangle beyond it, if that is of the same region and in no chart
    scntex_remnants *remnants;
    uint32_t *members; // of the chart being tried
    bool *is_member;
    size_t member_count;
    scntex_border_edge *border;
    size_t border_count, border_capacity;
    size_t steps;
    const scntex_pace *pace;
    scntex_error *error;
};

// A plane's axes and its normal. With a normal of zero, points are projected flat.
typedef struct frame {
    vec3 right, up, out;
} frame;

static frame frame_facing(vec3 normal) {
    vec3 right = vec3_perpendicular(normal);
    return (frame){right, vec3_cross(normal, right), normal};
}

static vec3 in_frame(const frame *axes, vec3 point) {
    return (vec3){vec3_dot(point, axes->right), vec3_dot(point, axes->up), vec3_dot(point, axes->out)};
}

static bool step(scntex_chart_cutter *cutter) {
    return scntex_pace_step(cutter->pace, cutter->steps++, cutter->error);
}

static size_t member_edge(const scntex_chart_cutter *cutter, size_t index) {
    return cutter->members[index / 3] * (size_t)3 + index % 3;
}

static void add_member(scntex_chart_cutter *cutter, uint32_t triangle) {
    cutter->is_member[triangle] = true;
    cutter->members[cutter->member_count++] = triangle;
}

// Gathers up to `limit` connected triangles, nearest first.
static bool flood(scntex_chart_cutter *cutter, uint32_t seed, size_t limit) {
    while (cutter->member_count > 0)
        cutter->is_member[cutter->members[--cutter->member_count]] = false;
    add_member(cutter, seed);
    for (size_t i = 0; i < cutter->member_count * 3 && cutter->member_count < limit; i++) {
        uint32_t next = cutter->neighbours[member_edge(cutter, i)];
        if (next != SCNTEX_NO_INDEX && !cutter->is_member[next])
            add_member(cutter, next);
        if (!step(cutter))
            return false;
    }
    return true;
}

// The plane of the mean normal, unless the region's own axis distorts less.
static bool choose_plane(scntex_chart_cutter *cutter, frame *plane) {
    vec3 axis = scntex_label_direction(cutter->labels[cutter->members[0]]), mean = {0, 0, 0};
    for (size_t i = 0; i < cutter->member_count; i++) {
        mean = vec3_add(mean, triangle_area_vector(cutter->mesh, cutter->members[i]));
        if (!step(cutter))
            return false;
    }
    mean = vec3_unit_or(mean, axis);
    double worst_to_mean = 1, worst_to_axis = 1; // the cosines of the steepest angles of projection
    for (size_t i = 0; i < cutter->member_count; i++) {
        vec3 area = triangle_area_vector(cutter->mesh, cutter->members[i]);
        worst_to_mean = fmin(worst_to_mean, vec3_dot(vec3_unit_or(area, mean), mean));
        worst_to_axis = fmin(worst_to_axis, vec3_dot(vec3_unit_or(area, axis), axis));
        if (!step(cutter))
            return false;
    }
    *plane = frame_facing(worst_to_mean > worst_to_axis ? mean : axis);
    plane->out = (vec3){0, 0, 0};
    return true;
}

// With `lasting`, only the edges that would still be on the border if the chart were larger.
static bool trace_border(scntex_chart_cutter *cutter, const frame *axes, bool lasting) {
    cutter->border_count = 0;
    for (size_t i = 0; i < cutter->member_count * 3; i++) {
        size_t edge = member_edge(cutter, i), ends[2] = {edge, next_corner(edge)};
        uint32_t next = cutter->neighbours[edge];
        if (next != SCNTEX_NO_INDEX && (lasting || cutter->is_member[next]))
            continue;
        if (!step(cutter) || !scntex_reserve(&cutter->border, &cutter->border_capacity,
                                             cutter->border_count + 1, sizeof *cutter->border, cutter->error))
            return false;
        scntex_border_edge *added = &cutter->border[cutter->border_count++];
        for (int k = 0; k < 2; k++) {
            added->ends[k] = in_frame(axes, corner_position(cutter->mesh, ends[k]));
            added->points[k] = cutter->points[corner_index(cutter->mesh, ends[k])];
        }
    }
    return true;
}

static bool always_cross(const void *cone, const scntex_border_edge *a, const scntex_border_edge *b) {
    return scntex_view_cone_sees_crossing(cone, a->ends, b->ends);
}

// Whether any chart that holds the members would lie over itself. Whichever plane it took, its triangles
// would face that at least as well as the worst of them faces the region's axis.
static bool find_lasting_fold(scntex_chart_cutter *cutter, bool *found) {
    frame axes = frame_facing(scntex_label_direction(cutter->labels[cutter->members[0]]));
    scntex_view_cone cone = scntex_view_cone_around_z(SCNTEX_MIN_FACING);
    for (size_t i = 0; i < cutter->member_count; i++) {
        vec3 normal = vec3_unit_or(triangle_area_vector(cutter->mesh, cutter->members[i]), (vec3){0, 0, 0});
        if (vec3_square(normal) > 0)
            scntex_view_cone_narrow(&cone, in_frame(&axes, normal));
        if (!step(cutter))
            return false;
    }
    scntex_edge_search search = {always_cross, &cone, cutter->pace};
    return trace_border(cutter, &axes, true) &&
           scntex_outline_find_pair(cutter->border, cutter->border_count, &search, found, cutter->error);
}

// Halves `size`, which is that of all that is connected to the seed, for as long as it is sure to fail.
static bool pass_over_sizes(scntex_chart_cutter *cutter, uint32_t seed, size_t *size) {
    bool folded = false;
    for (size_t patch = SMALLEST_PATCH; !folded && patch <= *size / 4; patch *= 2) {
        if (!flood(cutter, seed, patch) || !find_lasting_fold(cutter, &folded))
            return false;
        while (folded && *size >= patch)
            *size /= 2;
    }
    return true;
}

static bool try_size(scntex_chart_cutter *cutter, uint32_t seed, size_t limit, frame *plane, bool *overlaps) {
    scntex_edge_search search = {scntex_border_edges_touch, NULL, cutter->pace};
    *overlaps = false;
    return flood(cutter, seed, limit) && choose_plane(cutter, plane) && trace_border(cutter, plane, false) &&
           (cutter->member_count == 1 ||
            scntex_outline_find_pair(cutter->border, cutter->border_count, &search, overlaps, cutter->error));
}

static void detach_members(scntex_chart_cutter *cutter) {
    for (size_t i = 0; i < cutter->member_count * 3; i++) {
        uint32_t next = cutter->neighbours[member_edge(cutter, i)];
        for (size_t k = 0; next != SCNTEX_NO_INDEX && !cutter->is_member[next] && k < 3; k++)
            if (cutter->neighbours[next * (size_t)3 + k] == cutter->members[i / 3])
                cutter->neighbours[next * (size_t)3 + k] = SCNTEX_NO_INDEX;
    }
}

bool scntex_cut_chart(scntex_chart_cutter *cutter, uint32_t seed, scntex_chart *chart) {
    size_t known = scntex_remnants_size(cutter->remnants, seed), limit = known ? known : SIZE_MAX;
    if (known && !pass_over_sizes(cutter, seed, &limit))
        return false;
    frame plane;
    for (bool overlaps = true; overlaps; limit = cutter->member_count / 2)
        if (!try_size(cutter, seed, limit, &plane, &overlaps) ||
            (overlaps && limit == SIZE_MAX &&
             !scntex_remnants_follow(cutter->remnants, cutter->members, cutter->member_count)))
            return false;
    *chart = (scntex_chart){cutter->members, cutter->member_count, plane.right,
                            plane.up,        cutter->border,       cutter->border_count};
    detach_members(cutter);
    return scntex_remnants_remove(cutter->remnants, cutter->members, cutter->member_count);
}

// Turns each opposite edge into its triangle, unless that is of another region or part.
static void link_regions(const scntex_mesh *mesh, const uint8_t *labels, uint32_t *opposite) {
    for (const scntex_mesh_part *part = mesh->parts; part < mesh->parts + mesh->part_count; part++)
        for (size_t edge = part->first_triangle * 3; edge < part_end(part) * 3; edge++) {
            uint32_t next = opposite[edge] / 3;
            bool linked =
                next >= part->first_triangle && next < part_end(part) && labels[next] == labels[edge / 3];
            opposite[edge] = linked ? next : SCNTEX_NO_INDEX;
        }
}

scntex_chart_cutter *scntex_chart_cutter_create(const scntex_mesh *mesh, const scntex_pace *pace,
                                                scntex_error *error) {
    scntex_chart_cutter *cutter = scntex_alloc(1, sizeof *cutter, error);
    if (!cutter)
        return NULL;
    size_t count = mesh->triangle_count;
    *cutter = (scntex_chart_cutter){.mesh = mesh, .pace = pace, .error = error};
    cutter->points = scntex_mesh_weld(mesh, pace, error);
    cutter->neighbours =
        cutter->points ? scntex_mesh_opposite_edges(mesh, cutter->points, pace, error) : NULL;
    cutter->remnants =
        cutter->neighbours ? scntex_remnants_create(cutter->neighbours, count, pace, error) : NULL;
    cutter->labels = scntex_alloc(count, sizeof *cutter->labels, error);
    cutter->members = scntex_alloc(count, sizeof *cutter->members, error);
    cutter->is_member = scntex_alloc(count, sizeof *cutter->is_member, error);
    if (!cutter->remnants || !cutter->labels || !cutter->members || !cutter->is_member ||
        !scntex_mesh_label_regions(mesh, cutter->neighbours, cutter->labels, pace, error)) {
        scntex_chart_cutter_destroy(cutter);
        return NULL;
    }
    link_regions(mesh, cutter->labels, cutter->neighbours);
    return cutter;
}

void scntex_chart_cutter_destroy(scntex_chart_cutter *cutter) {
    if (!cutter)
        return;
    scntex_remnants_destroy(cutter->remnants);
    void *blocks[] = {cutter->points, cutter->labels, cutter->neighbours, cutter->members, cutter->is_member,
                      cutter->border, cutter};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(blocks); i++)
        free(blocks[i]);
}
