// Points are settled nearest first, as Dijkstra does. But each hands its neighbours the straight way to the
// edge, folded over into their planes, and not a sum of steps: that would zigzag, and turn circles into
// diamonds.
#include "model/geodesic.h"

#include "base/memory.h"

#include <stdlib.h>

#define LEAST_GAIN 1e-6F // a way that is shorter by less than this share is the same way, rounded

typedef struct waiting {
    float distance;
    uint32_t point;
} waiting;

typedef struct front {
    const scntex_net *net;
    const scntex_buckets *links;
    const float *mask;
    scntex_edge_way *ways;
    waiting *heap; // a point may be in it more than once; only its latest distance counts
    size_t count, capacity;
} front;

static bool push(front *self, uint32_t point, scntex_error *error) {
    if (!scntex_reserve(&self->heap, &self->capacity, self->count + 1, sizeof *self->heap, error))
        return false;
    waiting entry = {self->ways[point].distance, point};
    size_t at = self->count++;
    for (; at > 0 && self->heap[(at - 1) / 2].distance > entry.distance; at = (at - 1) / 2)
        self->heap[at] = self->heap[(at - 1) / 2];
    self->heap[at] = entry;
    return true;
}

static waiting pop(front *self) {
    waiting *heap = self->heap, first = *heap, last = heap[--self->count];
    size_t at = 0;
    for (size_t child = 1; child < self->count; at = child, child = 2 * at + 1) {
        child += child + 1 < self->count && heap[child + 1].distance < heap[child].distance;
        if (last.distance <= heap[child].distance)
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return first;
}

static bool is_inside(const front *self, uint32_t point) {
    return self->mask[point] > 0.5F;
}

// Beside the edge, the way to it runs along the mask's slope, as far as the crossing that is most in line.
static scntex_edge_way way_beside_edge(const front *self, uint32_t point) {
    scntex_edge_way found = {.distance = INFINITY, .inside = point};
    for (size_t i = self->links->starts[point]; i < self->links->starts[point + 1]; i++) {
        uint32_t next = self->links->items[i];
        if (is_inside(self, next) == is_inside(self, point))
            continue;
        double share = (0.5 - self->mask[point]) / ((double)self->mask[next] - self->mask[point]);
        vec3 way = vec3_scale(scntex_net_way(self->net, point, next), isfinite(share) ? share : 0.5);
        vec3 slope =
            vec3_unit_or(scntex_net_gradient(self->net, self->links, self->mask, point), vec3_unit(way));
        if (fabs(vec3_dot(way, slope)) > vec3_length(way) / 2)
            way = vec3_scale(slope, vec3_dot(way, slope));
        if (vec3_length(way) >= found.distance)
            continue;
        vec3_store(way, found.way);
        found.distance = (float)vec3_length(way);
        found.inside = is_inside(self, point) ? point : next;
    }
    return found;
}

// The same way, as a neighbour sees it.
static vec3 carry(const scntex_net *net, vec3 way, uint32_t from, uint32_t to) {
    way = vec3_sub(way, scntex_net_way(net, from, to));
    return net->triangles[from] == net->triangles[to]
               ? way
               : fold_into_plane(way, net_normal(net, from), net_normal(net, to));
}

// Offers the edge that `own` leads to, which is `way` from a point, to that point's unsettled neighbours.
static bool offer(front *self, const scntex_edge_way *own, uint32_t point, vec3 way, scntex_error *error) {
    for (size_t i = self->links->starts[point]; i < self->links->starts[point + 1]; i++) {
        uint32_t next = self->links->items[i];
        if (self->ways[next].distance <= own->distance || is_inside(self, next) != is_inside(self, point))
            continue;
        vec3 theirs = carry(self->net, way, point, next);
        // Around a hole or a saddle, the straight way may be shorter than any that the surface has.
        float distance = (float)greater(vec3_length(theirs), own->distance);
        if (!(distance < self->ways[next].distance * (1 - LEAST_GAIN)))
            continue;
        self->ways[next] = (scntex_edge_way){.distance = distance, .inside = own->inside};
        vec3_store(vec3_scale(vec3_unit_or(theirs, (vec3){0, 0, 0}), distance), self->ways[next].way);
        if (!push(self, next, error))
            return false;
    }
    return true;
}

// Grids are slanted, so the next point straight ahead may lie beyond a neighbour that is already settled.
static bool hand_on(front *self, uint32_t point, scntex_error *error) {
    const scntex_edge_way own = self->ways[point];
    bool done = offer(self, &own, point, vec3_load(own.way), error);
    for (size_t i = self->links->starts[point]; done && i < self->links->starts[point + 1]; i++) {
        uint32_t next = self->links->items[i];
        if (self->ways[next].distance <= own.distance && is_inside(self, next) == is_inside(self, point))
            done = offer(self, &own, next, carry(self->net, vec3_load(own.way), point, next), error);
    }
    return done;
}

scntex_edge_way *scntex_find_edge_ways(const scntex_net *net, const scntex_buckets *links, const float *mask,
                                       const scntex_effort *effort, scntex_error *error) {
    front self = {net, links, mask, .ways = scntex_alloc(net->point_count, sizeof *self.ways, error)};
    bool done = self.ways != NULL;
    for (uint32_t point = 0; done && point < net->point_count; point++) {
        self.ways[point] = way_beside_edge(&self, point);
        done = (isinf(self.ways[point].distance) || push(&self, point, error)) &&
               scntex_keep_going(effort, point, error);
    }
    for (size_t step = 0; done && self.count > 0; step++) {
        waiting next = pop(&self);
        done = (next.distance != self.ways[next.point].distance || hand_on(&self, next.point, error)) &&
               scntex_keep_going(effort, step, error);
    }
    free(self.heap);
    if (!done)
        free(self.ways);
    return done ? self.ways : NULL;
}
