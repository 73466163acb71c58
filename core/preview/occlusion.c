// The model becomes a bounded cloud of points, so that a million triangles cost little more than a cube.
// Each direction then draws the cloud into a small depth map and looks every probe up in it.
#include "preview/occlusion.h"

#include "base/dispatch.h"
#include "base/integers.h"
#include "base/memory.h"
#include "platform/parallel.h"
#include "preview/vectors.h"

#include <stdlib.h>

enum { CLOUD_CELLS = 72, MAP_SIDE = 48, VOLUME_AXES = 32, FLOOR_DIRECTIONS = 128, FLOOR_BLURS = 4 };
enum { RUN_LENGTH = SCNTEX_FLOOR_PROBES }; // the longest row of probes

typedef struct point_cloud {
    vec3 *points;
    size_t count, capacity;
    bool taken[CLOUD_CELLS][CLOUD_CELLS][CLOUD_CELLS];
} point_cloud;

typedef struct probing {
    const point_cloud *cloud;
    const scntex_occluder *occluder;
    scntex_probes *encoded;
    float volume[SCNTEX_VOLUME_PROBES * SCNTEX_VOLUME_PROBES * SCNTEX_VOLUME_PROBES][4];
    float floor[SCNTEX_FLOOR_PROBES * SCNTEX_FLOOR_PROBES][4];
} probing;

typedef struct depth_map {
    vec3 direction, right, up;                                 // right and up are in texels per unit
    float low[MAP_SIDE * MAP_SIDE], high[MAP_SIDE * MAP_SIDE]; // the model's extent along the direction
} depth_map;

static int cloud_cell(float coordinate) {
    return (int)fminf(fmaxf((coordinate + 0.5f) * CLOUD_CELLS, 0), CLOUD_CELLS - 1);
}

static bool add_point(point_cloud *cloud, vec3 point, scntex_error *error) {
    bool *taken = &cloud->taken[cloud_cell(point[2])][cloud_cell(point[1])][cloud_cell(point[0])];
    if (*taken)
        return true;
    if (!scntex_reserve(&cloud->points, &cloud->capacity, cloud->count + 1, sizeof(vec3), error))
        return false;
    *taken = true;
    glm_vec3_copy(point, cloud->points[cloud->count++]);
    return true;
}

static int steps_over(float length) {
    return 1 + (int)fminf(length * CLOUD_CELLS * 1.3f, 3 * CLOUD_CELLS);
}

// Rows parallel to the shortest side, so that a sliver costs its length and not the square of it.
static bool add_triangle(point_cloud *cloud, const float *positions, const uint32_t corners[3],
                         scntex_error *error) {
    vec3 corner[3];
    for (int k = 0; k < 3; k++)
        glm_vec3_copy((float *)positions + 3 * (size_t)corners[k], corner[k]);
    float opposite[3];
    int apex = 0;
    for (int k = 0; k < 3; k++) {
        opposite[k] = glm_vec3_distance(corner[(k + 1) % 3], corner[(k + 2) % 3]);
        apex = opposite[k] < opposite[apex] ? k : apex;
    }
    const int rows = steps_over(glm_vec3_max(opposite));
    for (int row = 0; row < rows; row++) {
        const float down = (row + 0.5f) / rows;
        vec3 start, end, point;
        glm_vec3_lerp(corner[apex], corner[(apex + 1) % 3], down, start);
        glm_vec3_lerp(corner[apex], corner[(apex + 2) % 3], down, end);
        const int columns = steps_over(opposite[apex] * down);
        for (int column = 0; column < columns; column++) {
            glm_vec3_lerp(start, end, (column + 0.5f) / columns, point);
            if (!add_point(cloud, point, error))
                return false;
        }
    }
    return true;
}

// A run of points, and where they fall in a map.
typedef struct point_run {
    float places[3][RUN_LENGTH], depths[RUN_LENGTH];
    int texels[RUN_LENGTH]; // -1 outside the map
} point_run;

SCNTEX_INLINE void project_run_inline(const depth_map *restrict map, point_run *restrict run, int count) {
    const float *right = map->right, *up = map->up, *direction = map->direction;
    for (int k = 0; k < count; k++) {
        const float a = run->places[0][k], b = run->places[1][k], c = run->places[2][k];
        const float x = a * right[0] + b * right[1] + c * right[2] + MAP_SIDE / 2.0f;
        const float y = a * up[0] + b * up[1] + c * up[2] + MAP_SIDE / 2.0f;
        const int is_inside = (x >= 0) & (x < MAP_SIDE) & (y >= 0) & (y < MAP_SIDE);
        run->texels[k] = ((int)(is_inside ? y : 0) * MAP_SIDE + (int)(is_inside ? x : 0)) | (is_inside - 1);
        run->depths[k] = a * direction[0] + b * direction[1] + c * direction[2];
    }
}
SCNTEX_DISPATCHED(project_run, (const depth_map *map, point_run *run, int count), (map, run, count))

// Directions on a golden-angle spiral are evenly spread for any even spread of `height`.
static void draw_map(depth_map *map, const point_cloud *cloud, float radius, int index, float height) {
    const float azimuth = 2.3999632f * index, level = sqrtf(1 - height * height);
    glm_vec3_copy((vec3){level * cosf(azimuth), height, level * sinf(azimuth)}, map->direction);
    glm_vec3_scale((vec3){-sinf(azimuth), 0, cosf(azimuth)}, MAP_SIDE / (2 * radius), map->right);
    glm_vec3_cross(map->direction, map->right, map->up);
    for (int k = 0; k < MAP_SIDE * MAP_SIDE; k++) {
        map->low[k] = INFINITY;
        map->high[k] = -INFINITY;
    }
    point_run run;
    for (size_t first = 0; first < cloud->count; first += RUN_LENGTH) {
        const int count = (int)scntex_min_size(cloud->count - first, RUN_LENGTH);
        for (int k = 0; k < count; k++)
            for (int axis = 0; axis < 3; axis++)
                run.places[axis][k] = cloud->points[first + k][axis];
        project_run(map, &run, count);
        for (int k = 0; k < count; k++) {
            const int texel = run.texels[k];
            if (texel < 0)
                continue;
            map->low[texel] = glm_min(map->low[texel], run.depths[k]);
            map->high[texel] = glm_max(map->high[texel], run.depths[k]);
        }
    }
}

// What a probe gains if the model is in the way, along the map's direction or against it.
static void weigh_direction(const depth_map *map, float sign, float weight, vec4 gain) {
    for (int axis = 0; axis < 3; axis++)
        gain[axis] = sign * weight * map->direction[axis];
    gain[3] = weight;
}

static float centred(int index, int count) {
    return (2.0f * index + 1) / count - 1;
}

static void probe_volume(probing *occlusion, const depth_map *map) {
    const int side = SCNTEX_VOLUME_PROBES;
    vec4 ahead, behind;
    weigh_direction(map, 1, 0.5f / VOLUME_AXES, ahead);
    weigh_direction(map, -1, 0.5f / VOLUME_AXES, behind);
    point_run run;
    for (int row = 0; row < side * side; row++) {
        for (int k = 0; k < side; k++) {
            run.places[0][k] = SCNTEX_VOLUME_REACH * centred(k, side);
            run.places[1][k] = SCNTEX_VOLUME_REACH * centred(row % side, side);
            run.places[2][k] = SCNTEX_VOLUME_REACH * centred(row / side, side);
        }
        project_run(map, &run, side);
        for (int k = 0; k < side; k++) {
            if (run.texels[k] >= 0 && map->high[run.texels[k]] > run.depths[k])
                glm_vec4_add(occlusion->volume[row * side + k], ahead, occlusion->volume[row * side + k]);
            if (run.texels[k] >= 0 && map->low[run.texels[k]] < run.depths[k])
                glm_vec4_add(occlusion->volume[row * side + k], behind, occlusion->volume[row * side + k]);
        }
    }
}

static float floor_place(int index) {
    const float share = centred(index, SCNTEX_FLOOR_PROBES);
    return SCNTEX_FLOOR_REACH * share * fabsf(share);
}

static void probe_floor(probing *occlusion, const depth_map *map, float level) {
    const int side = SCNTEX_FLOOR_PROBES;
    vec4 gain;
    weigh_direction(map, 1, 1.0f / FLOOR_DIRECTIONS, gain);
    point_run run;
    for (int k = 0; k < side; k++) {
        run.places[0][k] = floor_place(k);
        run.places[1][k] = level;
    }
    for (int row = 0; row < side; row++) {
        for (int k = 0; k < side; k++)
            run.places[2][k] = floor_place(row);
        project_run(map, &run, side);
        for (int k = 0; k < side; k++)
            if (run.texels[k] >= 0 && map->high[run.texels[k]] > -INFINITY)
                glm_vec4_add(occlusion->floor[row * side + k], gain, occlusion->floor[row * side + k]);
    }
}

// Along each axis of a square or cube, to hide the separate shadows of the directions.
static void blur(float (*probes)[4], int side, int count) {
    for (int step = 1; step < count; step *= side) {
        for (int line = 0; line < count / side; line++) {
            float(*first)[4] = probes + line / step * step * side + line % step;
            vec4 before;
            glm_vec4_copy(*first, before);
            for (int k = 0; k < side; k++) {
                for (int part = 0; part < 4; part++) {
                    const float here = first[k * step][part];
                    first[k * step][part] =
                        (before[part] + 2 * here + first[(k + (k + 1 < side)) * step][part]) / 4;
                    before[part] = here;
                }
            }
        }
    }
}

static uint32_t to_byte(float value) {
    return (uint32_t)lrintf(glm_clamp_zo(value) * 255);
}

static void encode(float (*probes)[4], size_t count, uint32_t *encoded) {
    for (size_t k = 0; k < count; k++) {
        encoded[k] = to_byte(probes[k][3]) << 24;
        for (int axis = 0; axis < 3; axis++)
            encoded[k] |= to_byte(128 / 255.0f + 2 * probes[k][axis]) << 8 * axis;
    }
}

static void make_volume(probing *occlusion) {
    depth_map map;
    for (int k = 0; k < VOLUME_AXES && occlusion->cloud->count > 0; k++) {
        draw_map(&map, occlusion->cloud, occlusion->occluder->radius, k, (k + 0.5f) / VOLUME_AXES);
        probe_volume(occlusion, &map);
    }
    blur(occlusion->volume, SCNTEX_VOLUME_PROBES, SCNTEX_COUNT_OF(occlusion->volume));
    encode(occlusion->volume, SCNTEX_COUNT_OF(occlusion->volume), occlusion->encoded->volume);
}

static void make_floor(probing *occlusion) {
    depth_map map;
    for (int k = 0; k < FLOOR_DIRECTIONS && occlusion->cloud->count > 0; k++) {
        draw_map(&map, occlusion->cloud, occlusion->occluder->radius, k,
                 sqrtf((k + 0.5f) / FLOOR_DIRECTIONS));
        probe_floor(occlusion, &map, occlusion->occluder->floor);
    }
    for (int k = 0; k < FLOOR_BLURS; k++)
        blur(occlusion->floor, SCNTEX_FLOOR_PROBES, SCNTEX_COUNT_OF(occlusion->floor));
    encode(occlusion->floor, SCNTEX_COUNT_OF(occlusion->floor), occlusion->encoded->floor);
}

static bool make_either(void *occlusion, size_t index, int worker, scntex_error *error) {
    (void)worker, (void)error;
    (index == 0 ? make_floor : make_volume)(occlusion);
    return true;
}

scntex_probes *scntex_probes_create(const scntex_occluder *occluder, int threads, scntex_error *error) {
    point_cloud *cloud = scntex_alloc(1, sizeof *cloud, error);
    if (!cloud)
        return NULL;
    bool ok = true;
    for (size_t k = 0; ok && k < occluder->triangle_count; k++)
        ok = add_triangle(cloud, occluder->positions, occluder->indices + 3 * k, error);
    probing *occlusion = ok ? scntex_alloc(1, sizeof *occlusion, error) : NULL;
    scntex_probes *probes = occlusion ? scntex_alloc(1, sizeof *probes, error) : NULL;
    if (probes) {
        occlusion->cloud = cloud;
        occlusion->occluder = occluder;
        occlusion->encoded = probes;
        scntex_parallel_for(threads, 2, make_either, occlusion, NULL);
    }
    free(occlusion);
    free(cloud->points);
    free(cloud);
    return probes;
}
