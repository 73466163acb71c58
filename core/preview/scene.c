#include "preview/scene.h"

#include "base/dispatch.h"
#include "base/error.h"
#include "base/integers.h"
#include "platform/clock.h"

#include <string.h>

// In samples. A processor wants a tile in its cache, unless drawing the model again costs more. A graphics
// card wants few round trips.
enum { LEAST_TILE_SIDE = 32, SMALL_TILE_SIDE = 512, LARGE_TILE_SIDE = 1536, HEAVY_MODEL_TRIANGLES = 250000 };
// For the planes or textures of a tile.
enum { CARD_TILE_BYTES = 128 << 20, PROCESSOR_TILE_BYTES = 512 << 20 };

void scntex_scene_aim(scntex_scene *scene) {
    const scntex_view *view = &scene->settings.view;
    const int suitable_samples = view->width * view->height <= 1024 * 1024 ? 3 : 2;
    scene->camera = scntex_camera_make(&scene->model->framing, view);
    scene->tile.samples = view->samples ? view->samples : suitable_samples;
    scene->footprint = scene->camera.footprint * scene->model->unit / scene->tile.samples;
}

void scntex_scene_project(const scntex_scene *scene, mat4 clip_from_model) {
    scntex_camera_project(&scene->camera, &scene->tile, clip_from_model);
    glm_mat4_mul(clip_from_model, (vec4 *)scene->model->world_from_model, clip_from_model);
}

scntex_studio scntex_scene_studio(const scntex_scene *scene) {
    const scntex_model *model = scene->model;
    const scntex_framing *framing = &model->framing;
    scntex_studio studio = {
        .floor_level = model->floor,
        .shadow_strength = model->shadow_strength * (1 - 0.4f * scene->sampler->layers.clearness),
        .pool_radius = framing->distance * fmaxf(framing->half_size[0], framing->half_size[1]),
    };
    scntex_camera_rays(&scene->camera, &scene->tile, studio.ray_from_pixel);
    memcpy(studio.eye, scene->camera.eye, sizeof studio.eye);
    memcpy(studio.rig_from_world, scene->camera.rig_from_world, sizeof studio.rig_from_world);
    memcpy(studio.world_from_model, model->rotation, sizeof studio.world_from_model);
    return studio;
}

bool scntex_scene_proceed(const scntex_scene *scene, scntex_error *error) {
    return scntex_proceed(&scene->settings.view.observer, (double)scene->tile_index / scene->tile_count,
                          error);
}

// Tiles are all one size, with a border of one sample, so that their memory is set aside once.
void scntex_scene_divide(scntex_scene *scene, size_t sample_bytes, bool on_card) {
    const scntex_view *view = &scene->settings.view;
    scntex_tile *tile = &scene->tile;
    const double samples = (double)(on_card ? CARD_TILE_BYTES : PROCESSOR_TILE_BYTES) / (double)sample_bytes;
    const int affordable = scntex_max((int)sqrt(samples) - 2, LEAST_TILE_SIDE);
    const bool small = !on_card && scene->model->triangle_count < HEAVY_MODEL_TRIANGLES;
    const int most = scntex_min(affordable, small ? SMALL_TILE_SIDE : LARGE_TILE_SIDE) / tile->samples;
    const int columns = scntex_divide_up(view->width, most), rows = scntex_divide_up(view->height, most);
    tile->width = scntex_divide_up(view->width, columns) * tile->samples + 2;
    tile->height = scntex_divide_up(view->height, rows) * tile->samples + 2;
    scene->tile_count = rows * columns;
}

// The root of the mean square is close to averaging light rather than sRGB numbers.
SCNTEX_INLINE void average_samples_inline(const uint32_t *first, size_t stride, int side, int count,
                                          uint8_t *pixels) {
    int32_t columns[LARGE_TILE_SIDE];
    float sums[LARGE_TILE_SIDE];
    for (int part = 0; part < 3; part++) {
        memset(columns, 0, (size_t)count * side * sizeof *columns);
        for (const uint32_t *row = first; row < first + side * stride; row += stride)
            for (int i = 0; i < count * side; i++)
                columns[i] += (uint16_t)((row[i] >> 8 * part & 255) * (row[i] >> 8 * part & 255));
        memset(sums, 0, (size_t)count * sizeof *sums);
        for (int k = 0; k < side; k++)
            for (int x = 0; x < count; x++)
                sums[x] += (float)columns[x * side + k];
        for (int x = 0; x < count; x++)
            sums[x] = sqrtf(sums[x] / (float)(side * side)) + 0.5f;
        for (int x = 0; x < count; x++)
            pixels[3 * x + part] = (uint8_t)sums[x];
    }
}
SCNTEX_DISPATCHED(average_samples,
                  (const uint32_t *first, size_t stride, int side, int count, uint8_t *pixels),
                  (first, stride, side, count, pixels))

static void copy_samples(const uint32_t *samples, int count, uint8_t *pixels) {
    for (int x = 0; x < count; x++)
        for (int part = 0; part < 3; part++)
            pixels[3 * x + part] = (uint8_t)(samples[x] >> 8 * part);
}

static void resolve_tile(const scntex_scene *scene, scntex_painted_tile painted) {
    const scntex_view *view = &scene->settings.view;
    const scntex_tile *tile = &scene->tile;
    const int side = tile->samples, x = (tile->x + 1) / side;
    const int count = scntex_min((tile->width - 2) / side, view->width - x);
    for (int j = 1, y = (tile->y + 1) / side; j + 1 < tile->height && y < view->height; j += side, y++) {
        const uint32_t *first = painted.colors + j * painted.stride + 1;
        uint8_t *pixels = scene->pixels + 3 * ((size_t)(view->height - 1 - y) * view->width + x);
        if (side == 1)
            copy_samples(first, count, pixels);
        else
            average_samples(first, painted.stride, side, count, pixels);
    }
}

bool scntex_scene_paint(scntex_scene *scene, scntex_tile_painting *paint, void *painter,
                        scntex_error *error) {
    scntex_tile *tile = &scene->tile;
    const int columns = scntex_divide_up(scene->settings.view.width * tile->samples, tile->width - 2);
    const double start = scntex_seconds();
    for (scene->tile_index = 0; scene->tile_index < scene->tile_count; scene->tile_index++) {
        tile->x = scene->tile_index % columns * (tile->width - 2) - 1;
        tile->y = scene->tile_index / columns * (tile->height - 2) - 1;
        scntex_painted_tile painted;
        if (!scntex_scene_proceed(scene, error) || !paint(painter, scene, &painted, error))
            return false;
        if (scene->pixels)
            resolve_tile(scene, painted);
    }
    scene->painting_seconds = scntex_seconds() - start;
    return true;
}
