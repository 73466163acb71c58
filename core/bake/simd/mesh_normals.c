// From the slopes of a relief to the normals that a map holds.
#include "bake/simd/mesh_surface.h"

#define MIN_FACING 0.01f // the cosine between a face and its smooth normal below which the face says nothing

static void set_lane(lanes3 *vectors, int lane, vec3 value) {
    vectors->x[lane] = (float)value.x;
    vectors->y[lane] = (float)value.y;
    vectors->z[lane] = (float)value.z;
}

// Displacement spreads or gathers the surface, which eases or steepens the same rise.
static lanes3 displaced_normals(const scntex_surface *surface, const scntex_patch *patch, size_t first,
                                lanes3 slope, lanes3 normal) {
    lanes3 rest[2] = {lanes3_of(0), lanes3_of(0)}, moved[2] = {lanes3_of(0), lanes3_of(0)};
    for (int lane = 0; lane < LANES && first + lane < patch_size(patch); lane++) {
        size_t triangle = patch->texels.triangle[first + lane];
        if (triangle == SCNTEX_NO_INDEX)
            continue;
        vec3 before[2], after[2];
        corner_rest_edges(surface->mesh, triangle * 3, before);
        corner_edges(surface->mesh, triangle * 3, after);
        for (int k = 0; k < 2; k++) {
            set_lane(&rest[k], lane, vec3_scale(before[k], 1 / surface->footprint));
            set_lane(&moved[k], lane, vec3_scale(after[k], 1 / surface->footprint));
        }
    }
    // The cross product of the moved edges, with their rises along the normal replaced by the exact ones.
    lanes3 level = lanes3_cross(rest[0], rest[1]);
    for (int k = 0; k < 2; k++)
        moved[k] = lanes3_add(
            moved[k], lanes3_scale(normal, lanes3_dot(slope, rest[k]) - lanes3_dot(moved[k], normal)));
    lanes facing = lanes3_dot(level, normal);
    return lanes3_select(facing * facing > MIN_FACING * MIN_FACING * lanes3_dot(level, level),
                         lanes3_scale(lanes3_cross(moved[0], moved[1]), 1 / facing),
                         lanes3_sub(normal, slope));
}

// The vertices' frame, interpolated and not normalised, as a MikkTSpace shader has it.
typedef struct frame_planes {
    float *normal[3], *tangent[4];
} frame_planes;

static frame_planes interpolate_frame(const scntex_surface *surface, const scntex_patch *patch) {
    const scntex_sample_planes *spare = &patch->extra;
    frame_planes frame = {{spare->normal[0], spare->normal[1], spare->normal[2]},
                          {spare->position[0], spare->position[1], spare->position[2], spare->uv[0]}};
    scntex_patch_interpolate(patch, surface->mesh, offsetof(scntex_vertex, normal), (vec3){0}, frame.normal,
                             3);
    scntex_patch_interpolate(patch, surface->mesh, offsetof(scntex_vertex, tangent), (vec3){0}, frame.tangent,
                             4);
    return frame;
}

// The inverse of what that shader does, but for the length.
static lanes3 to_tangent_space(const frame_planes *frame, size_t first, lanes3 direction) {
    lanes3 normal = lanes3_load(frame->normal, first), tangent = lanes3_load(frame->tangent, first);
    lanes3 across = lanes3_cross(normal, tangent);
    return (lanes3){lanes3_dot(direction, lanes3_cross(across, normal)),
                    lanes3_dot(direction, across) * lanes_load(frame->tangent[3] + first),
                    lanes3_dot(direction, lanes3_cross(tangent, across))};
}

static lanes3 from_tangent_space(const frame_planes *frame, size_t first, lanes3 direction) {
    lanes3 normal = lanes3_load(frame->normal, first), tangent = lanes3_load(frame->tangent, first);
    lanes up = direction.y * lanes_load(frame->tangent[3] + first);
    return lanes3_add(lanes3_add(lanes3_scale(tangent, direction.x), lanes3_scale(normal, direction.z)),
                      lanes3_scale(lanes3_cross(normal, tangent), up));
}

// In tangent space, the slopes of the given normal and of the relief's add up.
static lanes3 tilt_given_normal(const scntex_bake_plan *plan, const scntex_patch *patch, size_t first,
                                lanes3 relief) {
    const size_t *index = plan->given_normal;
    lanes3 given = lanes3_load(
        (float *[]){patch->fields[index[0]], patch->fields[index[1]], patch->fields[index[2]]}, first);
    return (lanes3){given.x * relief.z + relief.x * given.z, given.y * relief.z + relief.y * given.z,
                    given.z * relief.z};
}

void scntex_surface_make_normals(const scntex_surface *surface, const scntex_patch *patch) {
    bool is_given = surface->plan->given_normal[0] != SCNTEX_NO_OUTPUT;
    bool needs_frame = is_given || !surface->object_normals;
    frame_planes frame = needs_frame ? interpolate_frame(surface, patch) : (frame_planes){0};
    for (size_t i = 0; i < patch_size(patch); i += LANES) {
        if (!lanes_any(~patch_gutter(patch, i)))
            continue;
        lanes3 normal = lanes3_load(patch->samples.normal, i), half = lanes3_of(0.5f);
        lanes3 slope = surface->relief ? lanes3_load(patch->normal, i) : lanes3_of(0);
        normal = surface->mesh->displaced ? displaced_normals(surface, patch, i, slope, normal)
                                          : lanes3_sub(normal, slope);
        if (needs_frame)
            normal = to_tangent_space(&frame, i, normal);
        if (is_given)
            normal = tilt_given_normal(surface->plan, patch, i, normal);
        if (is_given && surface->object_normals)
            normal = from_tangent_space(&frame, i, normal);
        lanes3_store(patch->normal, i, lanes3_add(half, lanes3_scale(lanes3_unit(normal), half.x)));
    }
}
