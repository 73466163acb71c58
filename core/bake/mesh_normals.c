// The normal of a solid bump on a mesh.
//
// The bump tilts the smooth normal by the part of the relief's gradient at right angles to it. Differences
// between neighbouring texels give the gradient along the triangle. Where the triangle leans away from the
// smooth normal that is not enough, and a probe along the normal supplies the rest. Texels whose neighbours
// lie across a seam or a hard edge get samples of their own in place of those.
#include "bake/mesh_surface.h"

#define MAX_KINK 0.25  // the second difference of position, against the first, that still counts as smooth
#define MIN_SPREAD 0.1 // the sine of the angle between differences below which they say too little
#define MAX_LEAN 0.01  // the sine of the lean that needs no probe; the error is this times the slope
#define MAX_STEP_RATIO 16.0

enum { RIGHT, LEFT, UP, DOWN, PROBE, STENCIL_SIZE, LONER_BATCH = 800, STRIP_WIDTH = 16 };

_Static_assert(LONER_BATCH <= SCNTEX_PATCH_TEXELS / STENCIL_SIZE, "a batch fits in the extra planes");

// Where the samples around a texel are: four in `planes` and `relief`, and the probe among the extra ones.
typedef struct stencil {
    const scntex_sample_planes *planes;
    float *const *relief;
    size_t at[STENCIL_SIZE];
} stencil;

static inline void find_differences(const stencil *around, vec3 steps[2]) {
    float *const *position = around->planes->position;
    steps[0] = vec3_sub(planes_load(position, around->at[RIGHT]), planes_load(position, around->at[LEFT]));
    steps[1] = vec3_sub(planes_load(position, around->at[UP]), planes_load(position, around->at[DOWN]));
}

static inline bool leans(const vec3 steps[2], vec3 normal) {
    double first = vec3_dot(steps[0], normal), second = vec3_dot(steps[1], normal);
    return first * first > MAX_LEAN * MAX_LEAN * vec3_square(steps[0]) ||
           second * second > MAX_LEAN * MAX_LEAN * vec3_square(steps[1]);
}

// The vector at right angles to the normal whose dot products with the steps are the rises; or `fallback`.
static inline vec3 solve_slope(const vec3 steps[2], const double rises[2], vec3 normal, vec3 fallback) {
    vec3 first = vec3_cross(steps[1], normal), second = vec3_cross(normal, steps[0]);
    double volume = vec3_dot(steps[0], first);
    if (!(volume * volume > 1e-6 * vec3_square(steps[0]) * vec3_square(steps[1])))
        return fallback;
    return vec3_scale(vec3_add_scaled(vec3_scale(first, rises[0]), second, rises[1]), 1 / volume);
}

static inline vec3 measure_slope(const scntex_bake_plan *plan, const scntex_patch *patch, size_t texel,
                                 const stencil *around, vec3 normal) {
    bool probed = !isnan(patch->extra.position[0][around->at[PROBE]]);
    double rises[2] = {0, 0}, outward = 0;
    for (const scntex_relief_pass *pass = plan->passes; pass < plan->passes + plan->pass_count; pass++) {
        const float *relief = around->relief[pass->field];
        double factor =
            pass->factor * (pass->weight != SCNTEX_NO_OUTPUT ? patch->fields[pass->weight][texel] : 1);
        rises[0] += factor * (relief[around->at[RIGHT]] - relief[around->at[LEFT]]);
        rises[1] += factor * (relief[around->at[UP]] - relief[around->at[DOWN]]);
        if (probed)
            outward += factor * (patch->extra_relief[pass->field][around->at[PROBE]] -
                                 patch->fields[pass->field][texel]);
    }
    vec3 steps[2];
    find_differences(around, steps);
    if (probed) {
        vec3 probe = vec3_sub(planes_load(patch->extra.position, around->at[PROBE]),
                              planes_load(patch->samples.position, texel));
        double reach = vec3_dot(probe, normal), rate = reach > 0 ? outward / reach : 0;
        rises[0] -= rate * vec3_dot(steps[0], normal);
        rises[1] -= rate * vec3_dot(steps[1], normal);
    }
    return solve_slope(steps, rises, normal, (vec3){0, 0, 0});
}

// Displacement spreads or gathers the surface, which eases or steepens the same rise.
static vec3 stretch_slope(const scntex_mesh *mesh, size_t triangle, vec3 slope, vec3 normal) {
    vec3 rest[2], moved[2];
    corner_rest_edges(mesh, triangle * 3, rest);
    corner_edges(mesh, triangle * 3, moved);
    bool folded =
        vec3_dot(vec3_cross(rest[0], rest[1]), normal) * vec3_dot(vec3_cross(moved[0], moved[1]), normal) <=
        0;
    double rises[2] = {vec3_dot(slope, rest[0]), vec3_dot(slope, rest[1])};
    return folded ? slope : solve_slope(moved, rises, normal, slope);
}

// The inverse of what a MikkTSpace shader does, with the frame interpolated and not normalised.
static inline vec3 to_tangent_space(const scntex_place *place, vec3 direction) {
    vec3 normal = PLACE_VECTOR(place, normal), tangent = PLACE_VECTOR(place, tangent);
    vec3 across = vec3_cross(normal, tangent);
    return (vec3){vec3_dot(direction, vec3_cross(across, normal)),
                  vec3_dot(direction, across) * place->corners[0]->tangent[3],
                  vec3_dot(direction, vec3_cross(tangent, across))};
}

// `around` is NULL where there is no slope to measure.
static void store_normal(const scntex_surface *surface, const scntex_patch *patch, size_t texel,
                         const stencil *around) {
    vec3 normal = planes_load(patch->samples.normal, texel);
    vec3 slope = around ? measure_slope(surface->plan, patch, texel, around, normal) : (vec3){0, 0, 0};
    if (surface->mesh->displaced)
        slope = stretch_slope(surface->mesh, patch->texels[texel].triangle, slope, normal);
    normal = vec3_sub(normal, slope);
    if (!surface->object_normals) {
        scntex_place place = place_of_texel(surface->mesh, &patch->texels[texel]);
        normal = to_tangent_space(&place, normal);
    }
    double length = vec3_length(normal); // NaN is kept, for the warning
    normal = length == 0 ? (vec3){0, 0, 0.5} : vec3_scale(normal, 0.5 / length);
    planes_store(patch->normal, texel, vec3_add(normal, (vec3){0.5, 0.5, 0.5}));
}

static inline stencil neighbours_of(const scntex_patch *patch, size_t texel) {
    size_t row = (size_t)patch->width;
    return (stencil){&patch->samples, patch->fields, {texel + 1, texel - 1, texel - row, texel + row, texel}};
}

static inline bool runs_smoothly(const scntex_patch *patch, size_t texel, const stencil *around,
                                 const vec3 steps[2]) {
    vec3 here = planes_load(patch->samples.position, texel);
    for (size_t axis = 0; axis < 2; axis++) {
        vec3 ahead = vec3_sub(planes_load(patch->samples.position, around->at[2 * axis]), here);
        if (!(vec3_square(vec3_add_scaled(steps[axis], ahead, -2)) <
              MAX_KINK * MAX_KINK * vec3_square(steps[axis])))
            return false;
    }
    return vec3_square(vec3_cross(steps[0], steps[1])) >
           MIN_SPREAD * MIN_SPREAD * vec3_square(steps[0]) * vec3_square(steps[1]);
}

static inline bool is_surrounded(const scntex_patch *patch, size_t texel, const stencil *around) {
    bool inside = patch->texels[texel].outside < 0;
    for (int k = 0; k < PROBE; k++)
        inside &= patch->texels[around->at[k]].outside < 0;
    return inside;
}

// Returns whether a probe is needed; if not, it stays a hole.
static inline bool place_probe(const scntex_patch *patch, size_t texel, size_t probe, const vec3 steps[2],
                               double reach) {
    vec3 normal = planes_load(patch->samples.normal, texel);
    if (!leans(steps, normal))
        return false;
    planes_store(patch->extra.position, probe,
                 vec3_add_scaled(planes_load(patch->samples.position, texel), normal, reach));
    return true;
}

// Marks in `smooth` the texels whose neighbours serve, and returns whether any of them has a probe.
static bool survey(const scntex_surface *surface, const scntex_patch *patch, bool *smooth) {
    size_t width = (size_t)patch->width, count = width * (size_t)patch->height;
    for (size_t texel = 0; texel < count; texel++)
        planes_store(patch->extra.position, texel, (vec3){NAN, 0, 0});
    bool probing = false;
    for (size_t row = width; row + width < count; row += width)
        for (size_t texel = row + 1; texel + 1 < row + width; texel++) {
            stencil around = neighbours_of(patch, texel);
            vec3 steps[2];
            if (!is_surrounded(patch, texel, &around))
                continue;
            find_differences(&around, steps);
            smooth[texel] = runs_smoothly(patch, texel, &around, steps);
            probing |= smooth[texel] && place_probe(patch, texel, texel, steps, surface->footprint / 2);
        }
    return probing;
}

static bool shade_smooth_texels(const scntex_surface *surface, const scntex_patch *patch, bool *smooth,
                                scntex_error *error) {
    scntex_points probes = scntex_points_of(&patch->samples, (size_t)patch->width, (size_t)patch->height);
    for (int axis = 0; axis < 3; axis++)
        probes.position[axis] = patch->extra.position[axis];
    if (survey(surface, patch, smooth) &&
        !scntex_evaluator_points(surface->relief, patch->worker, &probes, patch->extra_relief, 0, error))
        return false;
    for (size_t texel = 0; texel < probes.width * probes.height; texel++)
        if (smooth[texel]) {
            stencil around = neighbours_of(patch, texel);
            store_normal(surface, patch, texel, &around);
        }
    return true;
}

// Texels that need samples of their own.
typedef struct loners {
    size_t texels[LONER_BATCH];
    size_t count;
} loners;

static stencil stencil_of_loner(const scntex_patch *patch, size_t index) {
    size_t first = index * STENCIL_SIZE;
    return (stencil){&patch->extra, patch->extra_relief, {first, first + 1, first + 2, first + 3, first + 4}};
}

// The samples are a texel's width away in the plane of the triangle, even where that is past its edge.
static void place_stencil(const scntex_surface *surface, const scntex_patch *patch, size_t texel,
                          const stencil *around) {
    size_t triangle = patch->texels[texel].triangle;
    vec3 edges[2];
    corner_rest_edges(surface->mesh, triangle * 3, edges);
    vec3 area = vec3_cross(edges[0], edges[1]), face = vec3_unit(area), axes[2] = {vec3_perpendicular(face)};
    axes[1] = vec3_cross(face, axes[0]);
    double size = vec3_length(area),
           step = sqrt(size / 2 / fabs(triangle_uv_area(surface->mesh, triangle)) * patch->texel_area);
    step = fmin(fmax(step, surface->footprint / MAX_STEP_RATIO), surface->footprint * MAX_STEP_RATIO);
    vec3 to_weights[2] = {vec3_cross(edges[1], face), vec3_cross(face, edges[0])}, steps[2];
    for (int k = 0; k < STENCIL_SIZE; k++) {
        scntex_place place = place_of_texel(surface->mesh, &patch->texels[texel]);
        for (int w = 0; k < PROBE && size > 0 && w < 2; w++)
            place.weights[w] += vec3_dot(axes[k / 2], to_weights[w]) * (k % 2 ? -step : step) / size;
        store_sample(surface, &place, &patch->extra, around->at[k]);
    }
    find_differences(around, steps);
    if (!place_probe(patch, texel, around->at[PROBE], steps, surface->footprint / 2))
        patch->extra.position[0][around->at[PROBE]] = NAN;
}

static bool shade_loners(const scntex_surface *surface, const scntex_patch *patch, loners *batch,
                         scntex_error *error) {
    for (size_t i = 0; i < batch->count; i++) {
        stencil around = stencil_of_loner(patch, i);
        place_stencil(surface, patch, batch->texels[i], &around);
    }
    scntex_points points = scntex_points_of(&patch->extra, batch->count * STENCIL_SIZE, 1);
    if (batch->count > 0 &&
        !scntex_evaluator_points(surface->relief, patch->worker, &points, patch->extra_relief, 0, error))
        return false;
    for (size_t i = 0; i < batch->count; i++) {
        stencil around = stencil_of_loner(patch, i);
        store_normal(surface, patch, batch->texels[i], &around);
    }
    batch->count = 0;
    return true;
}

// Strip by strip down the patch, so that neighbours in a batch are neighbours on the surface.
static bool shade_other_texels(const scntex_surface *surface, const scntex_patch *patch, const bool *smooth,
                               scntex_error *error) {
    loners batch = {.count = 0};
    for (int left = 1; left + 1 < patch->width; left += STRIP_WIDTH)
        for (int y = 1; y + 1 < patch->height; y++)
            for (int x = left; x < left + STRIP_WIDTH && x + 1 < patch->width; x++) {
                size_t texel = (size_t)y * (size_t)patch->width + (size_t)x;
                if (smooth[texel] || patch->texels[texel].triangle == SCNTEX_NO_INDEX)
                    continue;
                if (surface->relief)
                    batch.texels[batch.count++] = texel;
                else
                    store_normal(surface, patch, texel, NULL);
                if (batch.count == LONER_BATCH && !shade_loners(surface, patch, &batch, error))
                    return false;
            }
    return shade_loners(surface, patch, &batch, error);
}

bool scntex_surface_make_normals(const scntex_surface *surface, const scntex_patch *patch,
                                 scntex_error *error) {
    bool smooth[SCNTEX_PATCH_TEXELS] = {false};
    return (!surface->relief || shade_smooth_texels(surface, patch, smooth, error)) &&
           shade_other_texels(surface, patch, smooth, error);
}
