#include "mesh/polygon.h"

#include "base/memory.h"
#include "mesh/record_set.h"

#include <stdlib.h>

typedef struct scntex_ring_corner {
    vec3 place; // in the polygon's plane, where it runs anticlockwise
    uint32_t previous, next, next_reflex;
    bool clipped;
} ring_corner;

static double turn_at(const ring_corner *ring, uint32_t k) {
    return vec3_turn(ring[ring[k].previous].place, ring[k].place, ring[ring[k].next].place);
}

static void flatten(ring_corner *ring, uint32_t count) {
    vec3 area = {0, 0, 0};
    for (uint32_t k = 0; k < count; k++)
        area = vec3_add(area, vec3_cross(ring[k].place, ring[ring[k].next].place));
    vec3 normal = vec3_unit_or(area, (vec3){0, 0, 1});
    vec3 right = vec3_perpendicular(normal), up = vec3_cross(normal, right);
    for (uint32_t k = 0; k < count; k++)
        ring[k].place = (vec3){vec3_dot(ring[k].place, right), vec3_dot(ring[k].place, up), 0};
}

bool scntex_ear_clipper_start(scntex_ear_clipper *clipper, const float (*positions)[3],
                              const uint32_t *corners, uint32_t count, scntex_error *error) {
    if (!scntex_reserve(&clipper->ring, &clipper->capacity, count, sizeof *clipper->ring, error))
        return false;
    ring_corner *ring = clipper->ring;
    for (uint32_t k = 0; k < count; k++)
        ring[k] = (ring_corner){
            .place = vec3_sub(vec3_load(positions[corners[k]]), vec3_load(positions[corners[0]])),
            .previous = k > 0 ? k - 1 : count - 1,
            .next = k + 1 < count ? k + 1 : 0,
        };
    clipper->current = 1; // so that a convex polygon becomes the usual fan from its first corner
    clipper->remaining = count;
    clipper->first_reflex = SCNTEX_NO_INDEX;
    if (count == 3)
        return true;
    flatten(ring, count);
    for (uint32_t k = 0; k < count; k++)
        if (turn_at(ring, k) <= 0) {
            ring[k].next_reflex = clipper->first_reflex;
            clipper->first_reflex = k;
        }
    return true;
}

static bool coincide(vec3 a, vec3 b) {
    return a.x == b.x && a.y == b.y;
}

static bool is_ear(const scntex_ear_clipper *clipper, uint32_t tip) {
    const ring_corner *ring = clipper->ring;
    vec3 a = ring[ring[tip].previous].place, b = ring[tip].place, c = ring[ring[tip].next].place;
    if (vec3_turn(a, b, c) <= 0)
        return false;
    for (uint32_t k = clipper->first_reflex; k != SCNTEX_NO_INDEX; k = ring[k].next_reflex) {
        vec3 p = ring[k].place;
        // A bridge to a hole visits its ends twice.
        if (ring[k].clipped || coincide(p, a) || coincide(p, b) || coincide(p, c))
            continue;
        if (vec3_turn(a, b, p) >= 0 && vec3_turn(b, c, p) >= 0 && vec3_turn(c, a, p) >= 0)
            return false;
    }
    return true;
}

static uint32_t find_ear(scntex_ear_clipper *clipper) {
    uint32_t tip = clipper->current;
    for (uint32_t tried = 0; tried < clipper->remaining; tried++, tip = clipper->ring[tip].next)
        if (is_ear(clipper, tip))
            return tip;
    // The rest crosses itself or has no area. Searching it again for each triangle would take cubic time.
    clipper->first_reflex = SCNTEX_NO_INDEX;
    return tip;
}

bool scntex_ear_clipper_next(scntex_ear_clipper *clipper, uint32_t triangle[3]) {
    if (clipper->remaining < 3)
        return false;
    ring_corner *ring = clipper->ring;
    uint32_t tip = clipper->remaining > 3 ? find_ear(clipper) : clipper->current;
    triangle[0] = ring[tip].previous;
    triangle[1] = tip;
    triangle[2] = ring[tip].next;
    ring[triangle[0]].next = triangle[2];
    ring[triangle[2]].previous = triangle[0];
    ring[tip].clipped = true;
    clipper->current = triangle[2];
    clipper->remaining--;
    return true;
}

void scntex_ear_clipper_release(scntex_ear_clipper *clipper) {
    free(clipper->ring);
    *clipper = (scntex_ear_clipper){0};
}
