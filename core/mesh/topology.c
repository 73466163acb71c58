#include "mesh/topology.h"

#include "base/memory.h"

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

uint32_t *scntex_mesh_weld(const scntex_mesh *mesh, scntex_error *error) {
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
        done = index != SCNTEX_NO_INDEX;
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

uint32_t *scntex_mesh_opposite_edges(const scntex_mesh *mesh, const uint32_t *points, scntex_error *error) {
    size_t count = mesh->triangle_count * 3;
    scntex_record_set lines = {.record_size = sizeof(uint32_t[2])};
    uint32_t *opposite = scntex_alloc(count, sizeof *opposite, error);
    uint32_t *waiting = scntex_alloc(count, sizeof *waiting, error); // by line: an edge with no opposite yet
    bool done = opposite && waiting;
    for (uint32_t edge = 0; done && edge < count; edge++) {
        opposite[edge] = SCNTEX_NO_INDEX;
        if (is_collapsed(mesh, points, edge / 3))
            continue;
        uint32_t from = point_of(mesh, points, edge), to = point_of(mesh, points, next_corner(edge));
        size_t known = lines.count;
        uint32_t line =
            scntex_record_set_add(&lines, (uint32_t[]){from < to ? from : to, from < to ? to : from}, error);
        done = line != SCNTEX_NO_INDEX;
        if (!done)
            break;
        uint32_t other = line == known ? SCNTEX_NO_INDEX : waiting[line];
        waiting[line] = edge;
        if (other != SCNTEX_NO_INDEX && point_of(mesh, points, other) == to) {
            opposite[edge] = other;
            opposite[other] = edge;
            waiting[line] = SCNTEX_NO_INDEX;
        }
    }
    scntex_record_set_release(&lines);
    free(waiting);
    if (!done)
        free(opposite);
    return done ? opposite : NULL;
}

uint32_t *scntex_mesh_fans(const scntex_mesh *mesh, const uint32_t *points, scntex_edges_join *joins,
                           scntex_error *error) {
    size_t count = mesh->triangle_count * 3;
    uint32_t *opposite = scntex_mesh_opposite_edges(mesh, points, error);
    uint32_t *fans = opposite ? scntex_sets_create(count, error) : NULL;
    for (uint32_t edge = 0; fans && edge < count; edge++) {
        uint32_t other = opposite[edge];
        if (other < edge && joins(mesh, edge, other)) {
            scntex_sets_unite(fans, edge, (uint32_t)next_corner(other));
            scntex_sets_unite(fans, other, (uint32_t)next_corner(edge));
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
