#include "field/lattice.glsl"

// The nearest of one jittered centre per cell. Each search covers all the cells that could better what is
// known, so it is always right, and usually short.

struct sx_voronoi_facts {
    float nearest, second, edge;
    vec3 offset, second_offset;
    uint hash;
};

struct sx_cell_box {
    ivec3 cell, low, high;
};

sx_cell_box sx_cells_within(vec3 local, vec3 jitter, float radius) {
    vec3 reach = radius + 0.5 * jitter;
    ivec3 low = ivec3(ceil(local - 0.5 - reach));
    return sx_cell_box(low, low, ivec3(floor(local - 0.5 + reach)));
}

void sx_next_cell(inout sx_cell_box box) {
    bool row_ends = box.cell.x >= box.high.x, layer_ends = row_ends && box.cell.y >= box.high.y;
    box.cell = layer_ends ? ivec3(box.low.xy, box.cell.z + 1)
               : row_ends ? ivec3(box.low.x, box.cell.y + 1, box.cell.z)
                          : box.cell + ivec3(1, 0, 0);
}

vec3 sx_centre_offset(uint hash, ivec3 cell, vec3 local, vec3 jitter) {
    vec3 stray = (vec3(ivec3(uvec3(hash, hash >> 10, hash >> 20) & 1023u)) - 511.5) / 1024.0;
    return vec3(cell) + 0.5 + jitter * stray - local;
}

// `skipped` holds cells that have been seen. Distances are squared.
void sx_search_cells(sx_lattice lattice, sx_place place, vec3 jitter, sx_cell_box box, sx_cell_box skipped,
                     inout sx_voronoi_facts found) {
    for (; box.cell.z <= box.high.z; sx_next_cell(box)) {
        if (all(greaterThanEqual(box.cell, skipped.low)) && all(lessThanEqual(box.cell, skipped.high)))
            continue;
        uint hash = sx_hash_neighbour(lattice, place, box.cell);
        vec3 offset = sx_centre_offset(hash, box.cell, place.local, jitter);
        float squared = dot(offset, offset);
        if (squared < found.nearest) {
            found = sx_voronoi_facts(squared, found.nearest, 0.0, offset, found.offset, hash);
        } else if (squared < found.second) {
            found.second = squared;
            found.second_offset = offset;
        }
    }
}

float sx_to_bisector(vec3 nearest, vec3 other) {
    return dot(0.5 * (other + nearest), normalize(other - nearest));
}

// A centre whose bisector is nearer than `edge` lies within nearest + 2 edge.
float sx_voronoi_edge(sx_lattice lattice, sx_place place, vec3 jitter, sx_voronoi_facts found) {
    float edge = min(sx_to_bisector(found.offset, found.second_offset), 2.0);
    sx_cell_box box = sx_cells_within(place.local, jitter, found.nearest + 2.0 * edge);
    for (; box.cell.z <= box.high.z; sx_next_cell(box)) {
        uint hash = sx_hash_neighbour(lattice, place, box.cell);
        vec3 offset = sx_centre_offset(hash, box.cell, place.local, jitter);
        if (distance(offset, found.offset) > 1e-4)
            edge = min(edge, sx_to_bisector(found.offset, offset));
    }
    return edge;
}

// `wanted` is 0 for the nearest centre alone, 1 for the second too, and 2 for the edge as well.
sx_voronoi_facts sx_voronoi(sx_lattice lattice, vec3 at, vec3 jitter, vec3 offset_scale, int wanted) {
    sx_place place = sx_locate(lattice, at);
    ivec3 corner = ivec3(floor(place.local - 0.5));
    sx_cell_box closest = sx_cell_box(corner, corner, corner + 1);
    sx_voronoi_facts found = sx_voronoi_facts(99.0, 99.0, 0.0, vec3(0.0), vec3(0.0), 0u);
    sx_search_cells(lattice, place, jitter, closest, sx_cell_box(ivec3(0), ivec3(1), ivec3(0)), found);
    float radius = sqrt(wanted > 0 ? found.second : found.nearest);
    sx_search_cells(lattice, place, jitter, sx_cells_within(place.local, jitter, radius), closest, found);
    found.nearest = sqrt(found.nearest);
    found.second = sqrt(found.second);
    if (wanted > 1)
        found.edge = sx_voronoi_edge(lattice, place, jitter, found);
    found.offset *= offset_scale;
    return found;
}
