#include "mesh/view_cone.h"

#define SLACK 1e-3        // in a cosine: far above rounding, and too little to be worth another cut
#define CLEAR_MARGIN 1e-3 // in a sine

scntex_view_cone scntex_view_cone_around_z(double facing) {
    scntex_view_cone cone = {.count = 4, .facing = facing};
    for (int k = 0; k < 4; k++)
        cone.rays[k] = vec3_unit((vec3){k == 1 || k == 2 ? -1 : 1, k < 2 ? 1 : -1, facing});
    return cone;
}

// Keeps the side of a plane that `inward` points to. A cone that would get too many edges stays as it is.
static void clip(scntex_view_cone *cone, vec3 inward) {
    scntex_view_cone kept = {.facing = cone->facing};
    for (int k = 0; k < cone->count; k++) {
        if (kept.count + 2 > SCNTEX_MAX_CONE_RAYS)
            return;
        vec3 from = cone->rays[k], to = cone->rays[(k + 1) % cone->count];
        double before = vec3_dot(from, inward), after = vec3_dot(to, inward);
        if (before >= 0)
            kept.rays[kept.count++] = from;
        if ((before >= 0) != (after >= 0))
            kept.rays[kept.count++] =
                vec3_unit(vec3_add_scaled(vec3_scale(from, fabs(after)), to, fabs(before)));
    }
    if (kept.count >= 3)
        *cone = kept;
}

// For unit vectors m and r, normal . m >= c implies (normal - c r) . m >= 0, since r . m <= 1. That plane
// cuts off the ray r if r fails the test.
void scntex_view_cone_narrow(scntex_view_cone *cone, vec3 normal) {
    int worst = 0;
    for (int k = 1; k < cone->count; k++)
        if (vec3_dot(cone->rays[k], normal) < vec3_dot(cone->rays[worst], normal))
            worst = k;
    if (vec3_dot(cone->rays[worst], normal) < cone->facing - 2 * SLACK)
        clip(cone, vec3_add_scaled(normal, cone->rays[worst], SLACK - cone->facing));
}

// The side of a line on which a point appears: 1 or -1, or 0 if the cone's edges do not all agree. The side
// is linear in the direction, so what holds along the edges holds between them.
static int side_of(const scntex_view_cone *cone, const vec3 line[2], vec3 point) {
    vec3 along = vec3_sub(line[1], line[0]), out = vec3_sub(point, line[0]), normal = vec3_cross(along, out);
    double margin = CLEAR_MARGIN * sqrt(vec3_square(along) * vec3_square(out));
    int side = vec3_dot(normal, cone->rays[0]) > 0 ? 1 : -1;
    for (int k = 0; k < cone->count; k++)
        if (side * vec3_dot(normal, cone->rays[k]) <= margin)
            return 0;
    return side;
}

bool scntex_view_cone_sees_crossing(const scntex_view_cone *cone, const vec3 a[2], const vec3 b[2]) {
    return side_of(cone, a, b[0]) * side_of(cone, a, b[1]) < 0 &&
           side_of(cone, b, a[0]) * side_of(cone, b, a[1]) < 0;
}
