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

static bool step(scntex_chart_cutter *job) {
    return scntex_pace_step(job->pace, job->steps++, job->error);
}

static size_t member_edge(const scntex_chart_cutter *job, size_t index) {
    return job->members[index / 3] * (size_t)3 + index % 3;
}

static void add_member(scntex_chart_cutter *job, uint32_t triangle) {
    job->is_member[triangle] = true;
    job->members[job->member_count++] = triangle;
}

// Gathers up to `limit` connected triangles, nearest first.
static bool flood(scntex_chart_cutter *job, uint32_t seed, size_t limit) {
    while (job->member_count > 0)
        job->is_member[job->members[--job->member_count]] = false;
    add_member(job, seed);
    for (size_t i = 0; i < job->member_count * 3 && job->member_count < limit; i++) {
        uint32_t next = job->neighbours[member_edge(job, i)];
        if (next != SCNTEX_NO_INDEX && !job->is_member[next])
            add_member(job, next);
        if (!step(job))
            return false;
    }
    return true;
}

// The plane of the mean normal, unless the region's own axis distorts less.
static bool choose_plane(scntex_chart_cutter *job, frame *plane) {
    vec3 axis = scntex_label_direction(job->labels[job->members[0]]), mean = {0, 0, 0};
    for (size_t i = 0; i < job->member_count; i++) {
        mean = vec3_add(mean, triangle_area_vector(job->mesh, job->members[i]));
        if (!step(job))
            return false;
    }
    mean = vec3_unit_or(mean, axis);
    double worst_to_mean = 1, worst_to_axis = 1; // the cosines of the steepest angles of projection
    for (size_t i = 0; i < job->member_count; i++) {
        vec3 area = triangle_area_vector(job->mesh, job->members[i]);
        worst_to_mean = fmin(worst_to_mean, vec3_dot(vec3_unit_or(area, mean), mean));
        worst_to_axis = fmin(worst_to_axis, vec3_dot(vec3_unit_or(area, axis), axis));
        if (!step(job))
            return false;
    }
    *plane = frame_facing(worst_to_mean > worst_to_axis ? mean : axis);
    plane->out = (vec3){0, 0, 0};
    return true;
}

// With `lasting`, only the edges that would still be on the border if the chart were larger.
static bool trace_border(scntex_chart_cutter *job, const frame *axes, bool lasting) {
    job->border_count = 0;
    for (size_t i = 0; i < job->member_count * 3; i++) {
        size_t edge = member_edge(job, i), ends[2] = {edge, next_corner(edge)};
        uint32_t next = job->neighbours[edge];
        if (next != SCNTEX_NO_INDEX && (lasting || job->is_member[next]))
            continue;
        if (!step(job) || !scntex_reserve(&job->border, &job->border_capacity, job->border_count + 1,
                                          sizeof *job->border, job->error))
            return false;
        scntex_border_edge *added = &job->border[job->border_count++];
        for (int k = 0; k < 2; k++) {
            added->ends[k] = in_frame(axes, corner_position(job->mesh, ends[k]));
            added->points[k] = job->points[corner_index(job->mesh, ends[k])];
        }
    }
    return true;
}

static bool always_cross(const void *cone, const scntex_border_edge *a, const scntex_border_edge *b) {
    return scntex_view_cone_sees_crossing(cone, a->ends, b->ends);
}

// Whether any chart that holds the members would lie over itself. Whichever plane it took, its triangles
// would face that at least as well as the worst of them faces the region's axis.
static bool find_lasting_fold(scntex_chart_cutter *job, bool *found) {
    frame axes = frame_facing(scntex_label_direction(job->labels[job->members[0]]));
    scntex_view_cone cone = scntex_view_cone_around_z(SCNTEX_MIN_FACING);
    for (size_t i = 0; i < job->member_count; i++) {
        vec3 normal = vec3_unit_or(triangle_area_vector(job->mesh, job->members[i]), (vec3){0, 0, 0});
        if (vec3_square(normal) > 0)
            scntex_view_cone_narrow(&cone, in_frame(&axes, normal));
        if (!step(job))
            return false;
    }
    scntex_edge_search search = {always_cross, &cone, job->pace};
    return trace_border(job, &axes, true) &&
           scntex_outline_find_pair(job->border, job->border_count, &search, found, job->error);
}

// Halves `size`, which is that of all that is connected to the seed, for as long as it is sure to fail.
static bool pass_over_sizes(scntex_chart_cutter *job, uint32_t seed, size_t *size) {
    bool folded = false;
    for (size_t patch = SMALLEST_PATCH; !folded && patch <= *size / 4; patch *= 2) {
        if (!flood(job, seed, patch) || !find_lasting_fold(job, &folded))
            return false;
        while (folded && *size >= patch)
            *size /= 2;
    }
    return true;
}

static bool try_size(scntex_chart_cutter *job, uint32_t seed, size_t limit, frame *plane, bool *overlaps) {
    scntex_edge_search search = {scntex_border_edges_touch, NULL, job->pace};
    *overlaps = false;
    return flood(job, seed, limit) && choose_plane(job, plane) && trace_border(job, plane, false) &&
           (job->member_count == 1 ||
            scntex_outline_find_pair(job->border, job->border_count, &search, overlaps, job->error));
}

static void detach_members(scntex_chart_cutter *job) {
    for (size_t i = 0; i < job->member_count * 3; i++) {
        uint32_t next = job->neighbours[member_edge(job, i)];
        for (size_t k = 0; next != SCNTEX_NO_INDEX && !job->is_member[next] && k < 3; k++)
            if (job->neighbours[next * (size_t)3 + k] == job->members[i / 3])
                job->neighbours[next * (size_t)3 + k] = SCNTEX_NO_INDEX;
    }
}

bool scntex_cut_chart(scntex_chart_cutter *job, uint32_t seed, scntex_chart *chart) {
    size_t known = scntex_remnants_size(job->remnants, seed), limit = known ? known : SIZE_MAX;
    if (known && !pass_over_sizes(job, seed, &limit))
        return false;
    frame plane;
    for (bool overlaps = true; overlaps; limit = job->member_count / 2)
        if (!try_size(job, seed, limit, &plane, &overlaps) ||
            (overlaps && limit == SIZE_MAX &&
             !scntex_remnants_follow(job->remnants, job->members, job->member_count)))
            return false;
    *chart = (scntex_chart){job->members, job->member_count, plane.right,
                            plane.up,     job->border,       job->border_count};
    detach_members(job);
    return scntex_remnants_remove(job->remnants, job->members, job->member_count);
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
    scntex_chart_cutter *job = scntex_alloc(1, sizeof *job, error);
    if (!job)
        return NULL;
    size_t count = mesh->triangle_count;
    *job = (scntex_chart_cutter){.mesh = mesh, .pace = pace, .error = error};
    job->points = scntex_mesh_weld(mesh, pace, error);
    job->neighbours = job->points ? scntex_mesh_opposite_edges(mesh, job->points, pace, error) : NULL;
    job->remnants = job->neighbours ? scntex_remnants_create(job->neighbours, count, pace, error) : NULL;
    job->labels = scntex_alloc(count, sizeof *job->labels, error);
    job->members = scntex_alloc(count, sizeof *job->members, error);
    job->is_member = scntex_alloc(count, sizeof *job->is_member, error);
    if (!job->remnants || !job->labels || !job->members || !job->is_member ||
        !scntex_mesh_label_regions(mesh, job->neighbours, job->labels, pace, error)) {
        scntex_chart_cutter_destroy(job);
        return NULL;
    }
    link_regions(mesh, job->labels, job->neighbours);
    return job;
}

void scntex_chart_cutter_destroy(scntex_chart_cutter *job) {
    if (!job)
        return;
    scntex_remnants_destroy(job->remnants);
    void *blocks[] = {job->points, job->labels, job->neighbours, job->members, job->is_member,
                      job->border, job};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(blocks); i++)
        free(blocks[i]);
}
