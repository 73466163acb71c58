#include "mesh/topology.h"

#include "base/memory.h"
#include "mesh/buckets.h"

#include <stdlib.h>

#define WELD_CELLS 0x1p18 // along the mesh's longest side
#define WELD_REACH 0.125  // in cells: how near a wall a vertex must be to look beyond it

typedef struct cell {
    int32_t at[4]; // the fourth is padding
} cell;

// `walls` has a bit for each axis along which to cross the nearer wall. False if one is out of reach.
static bool cell_beyond(vec3 place, int walls, cell *found) {
    *found = (cell){{0}};
    for (int axis = 0; axis < 3; axis++) {
        double along = vec3_axis(place, axis);
        found->at[axis] = (int32_t)along;
        if (!(walls >> axis & 1))
            continue;
        double offset = along - found->at[axis] - 0.5;
        if (fabs(offset) < 0.5 - WELD_REACH)
            return false;
        found->at[axis] += offset < 0 ? -1 : 1;
    }
    return true;
}

static uint32_t claim_cell(scntex_record_set *cells, vec3 place, scntex_error *error) {
    cell key;
    for (int walls = 0; walls < 8; walls++) {
        uint32_t found =
            cell_beyond(place, walls, &key) ? scntex_record_set_find(cells, &key) : SCNTEX_NO_INDEX;
        if (found != SCNTEX_NO_INDEX)
            return found;
    }
    cell_beyond(place, 0, &key);
    return scntex_record_set_add(cells, &key, error);
}

uint32_t *scntex_mesh_weld(const scntex_mesh *mesh, const scntex_pace *pace, scntex_error *error) {
    scntex_record_set cells = {.record_size = sizeof(cell)};
    uint32_t *points = scntex_alloc(mesh->vertex_count, sizeof *points, error);
    uint32_t *owners = scntex_alloc(mesh->vertex_count, sizeof *owners, error);
    box3 bounds = mesh_bounds(mesh);
    double side = box3_longest_side(bounds), scale = side > 0 ? WELD_CELLS / side : 0;
    bool done = points && owners;
    for (uint32_t i = 0; done && i < mesh->vertex_count; i++) {
        vec3 offset = vec3_sub(vec3_load(mesh->vertices[i].position), bounds.low);
        size_t known = cells.count;
        uint32_t index = claim_cell(&cells, vec3_add_scaled((vec3){0.5, 0.5, 0.5}, offset, scale), error);
        done = index != SCNTEX_NO_INDEX && scntex_pace_step(pace, i, error);
        if (index == known)
            owners[index] = i;
        points[i] = done ? owners[index] : 0;
    }
    scntex_record_set_release(&cells);
    free(owners);
    if (!done)
        free(points);
    return done ? points : NULL;
}

static uint32_t point_of(const scntex_mesh *mesh, const uint32_t *points, size_t corner) {
    uint32_t vertex = corner_index(mesh, corner);
    return points ? points[vertex] : vertex;
}

// A triangle with two corners at one point would take its neighbours' edges from each other.
static bool is_collapsed(const scntex_mesh *mesh, const uint32_t *points, size_t triangle) {
    uint32_t a = point_of(mesh, points, triangle * 3), b = point_of(mesh, points, triangle * 3 + 1),
             c = point_of(mesh, points, triangle * 3 + 2);
    return a == b || b == c || c == a;
}

typedef struct pairing {
    const scntex_mesh *mesh;
    const uint32_t *points;
    uint32_t *opposite;
    uint32_t *waiting; // by point: an edge between it and the point in hand that has no opposite yet
} pairing;

static void find_ends(const pairing *job, uint32_t edge, uint32_t *lower, uint32_t *upper) {
    uint32_t from = point_of(job->mesh, job->points, edge),
             to = point_of(job->mesh, job->points, next_corner(edge));
    *lower = from < to ? from : to;
    *upper = from < to ? to : from;
}

static void find_lower_end(const void *context, uint32_t edge, size_t range[2]) {
    uint32_t lower, upper;
    find_ends(context, edge, &lower, &upper);
    range[0] = range[1] = lower;
}

// Edges come grouped by their lower ends, so an edge and its opposite meet in the same group.
static void pair_edge(const pairing *job, uint32_t edge) {
    uint32_t lower, upper;
    find_ends(job, edge, &lower, &upper);
    uint32_t other = job->waiting[upper];
    job->waiting[upper] = edge;
    if (other == SCNTEX_NO_INDEX ||
        point_of(job->mesh, job->points, other) != point_of(job->mesh, job->points, next_corner(edge)) ||
        point_of(job->mesh, job->points, next_corner(other)) != point_of(job->mesh, job->points, edge))
        return;
    job->opposite[edge] = other;
    job->opposite[other] = edge;
    job->waiting[upper] = SCNTEX_NO_INDEX;
}

static uint32_t *no_indices(size_t count, scntex_error *error) {
    uint32_t *indices = scntex_alloc(count, sizeof *indices, error);
    for (size_t i = 0; indices && i < count; i++)
        indices[i] = SCNTEX_NO_INDEX;
    return indices;
}

uint32_t *scntex_mesh_opposite_edges(const scntex_mesh *mesh, const uint32_t *points, const scntex_pace *pace,
                                     scntex_error *error) {
    size_t count = mesh->triangle_count * 3;
    pairing job = {mesh, points, no_indices(count, error), no_indices(mesh->vertex_count, error)};
    scntex_buckets by_point = {0};
    bool done = job.opposite && job.waiting &&
                scntex_buckets_fill(&by_point, mesh->vertex_count, count, find_lower_end, &job, error);
    for (size_t i = 0; done && i < count; i++) {
        if (!is_collapsed(mesh, points, by_point.items[i] / 3))
            pair_edge(&job, by_point.items[i]);
        done = scntex_pace_step(pace, i, error);
    }
    scntex_buckets_release(&by_point);
    free(job.waiting);
    if (!done)
        free(job.opposite);
    return done ? job.opposite : NULL;
}

uint32_t *scntex_mesh_fans(const scntex_mesh *mesh, const uint32_t *points, scntex_edges_join *joins,
                           const scntex_pace *pace, scntex_error *error) {
    size_t count = mesh->triangle_count * 3;
    uint32_t *opposite = scntex_mesh_opposite_edges(mesh, points, pace, error);
    uint32_t *fans = opposite ? scntex_sets_create(count, error) : NULL;
    for (uint32_t edge = 0; fans && edge < count; edge++) {
        uint32_t other = opposite[edge];
        if (other < edge && joins(mesh, edge, other)) {
            scntex_sets_unite(fans, edge, (uint32_t)next_corner(other));
            scntex_sets_unite(fans, other, (uint32_t)next_corner(edge));
        }
        if (!scntex_pace_step(pace, edge, error)) {
            free(fans);
            fans = NULL;
        }
    }
    for (uint32_t corner = 0; fans && corner < count; corner++)
        fans[corner] = fans[fans[corner]]; // a parent comes before its children, so it is final by now
    free(opposite);
    return fans;
}

uint32_t *scntex_sets_create(size_t count, scntex_error *error) {
    uint32_t *sets = scntex_alloc(count, sizeof *sets, error);
    for (uint32_t i = 0; sets && i < count; i++)
        sets[i] = i;
    return sets;
}

uint32_t scntex_sets_find(uint32_t *sets, uint32_t member) {
    while (sets[member] != member) {
        sets[member] = sets[sets[member]];
        member = sets[member];
    }
    return member;
}

void scntex_sets_unite(uint32_t *sets, uint32_t a, uint32_t b) {
    a = scntex_sets_find(sets, a);
    b = scntex_sets_find(sets, b);
    sets[a > b ? a : b] = a > b ? b : a;
}

// A parent comes before its children, so it has its number by then.
size_t scntex_sets_number(uint32_t *sets, size_t count) {
    uint32_t found = 0;
    for (size_t member = 0; member < count; member++)
        sets[member] = sets[member] == member ? found++ : sets[sets[member]];
    return found;
}
