// A picture is made in tiles, so that memory does not grow with its size and slow work can be cancelled.
#include "preview/recovery.h"

#include "base/error.h"
#include "base/integers.h"
#include "base/memory.h"
#include "mesh/copy.h"
#include "mesh/original.h"
#include "mesh/uv_scale.h"

#include <stdlib.h>
#include <string.h>

// In samples. A software renderer wants its textures in cache, unless drawing the model again costs more. A
// graphics card wants few round trips.
enum {
    LEAST_TILE_SIDE = 32,
    SMALL_TILE_SIDE = 512,
    LARGE_TILE_SIDE = 1536,
    HEAVY_MODEL_INDICES = 3 * 250000
};
// For the textures of a tile.
enum { CARD_TILE_BYTES = 128 << 20, SOFTWARE_TILE_BYTES = 512 << 20 };

static const double deepest_zoom = 12;

scntex_preview *scntex_preview_create(const scntex_preview_options *options, scntex_error *error) {
    const scntex_preview_options chosen = options ? *options : (scntex_preview_options){0};
    scntex_preview *preview = scntex_alloc(1, sizeof *preview, error);
    scntex_gl *gl = preview ? scntex_gl_create(error) : NULL;
    if (!gl) {
        free(preview);
        return NULL;
    }
    preview->evaluator = chosen.evaluator;
    preview->sampler.cpu.threads = chosen.threads;
    scntex_preview_attach(preview, gl);
    return preview;
}

void scntex_preview_destroy(scntex_preview *preview) {
    if (!preview)
        return;
    scntex_preview_detach(preview);
    scntex_view_sampler_release(&preview->sampler);
    scntex_mesh_destroy(preview->mesh);
    free(preview->samples);
    free(preview);
}

void scntex_preview_set_material(scntex_preview *preview, const scntex_material *material) {
    scntex_look look;
    scntex_look_from_material(&look, material);
    scntex_preview_set_look(preview, &look);
}

void scntex_preview_set_look(scntex_preview *preview, const scntex_look *look) {
    if (preview->evaluator == SCNTEX_PREVIEW_AUTO)
        preview->sampler.on_cpu = false; // GL may take this look, though it refused the last
    scntex_view_sampler_set_look(&preview->sampler, look);
}

// Work that uses OpenGL. It sets `*is_final` if it fails for a reason that no other context would mend.
typedef bool attempt(scntex_preview *preview, const void *request, bool *is_final, scntex_error *error);

static bool persist(scntex_preview *preview, attempt *work, const void *request, scntex_error *error) {
    scntex_error failure, first = {0};
    scntex_remedy remedy = SCNTEX_REMEDY_NONE;
    bool is_final = false;
    while (!scntex_gl_enter(preview->gl, &failure) || !work(preview, request, &is_final, &failure)) {
        if (remedy == SCNTEX_REMEDY_NONE)
            first = failure;
        if (is_final || !scntex_preview_recover(preview, &failure, &remedy)) {
            if (remedy != SCNTEX_REMEDY_NONE && failure.status == SCNTEX_ERROR_CANCELLED)
                scntex_preview_note_remedy(preview, &first, remedy);
            if (error)
                *error = failure;
            return false;
        }
    }
    if (remedy != SCNTEX_REMEDY_NONE)
        scntex_preview_note_remedy(preview, &first, remedy);
    return true;
}

static bool load_model(scntex_preview *preview, const void *mesh, bool *is_final, scntex_error *error) {
    scntex_model model;
    if (!scntex_model_init(&model, mesh, error)) {
        *is_final = error->status != SCNTEX_ERROR_UNAVAILABLE;
        return false;
    }
    scntex_model_release(&preview->model);
    preview->model = model;
    return true;
}

bool scntex_preview_set_mesh(scntex_preview *preview, const scntex_mesh *mesh, scntex_error *error) {
    const bool on_card = !scntex_gl_is_software(preview->gl);
    scntex_original *original = scntex_mesh_original(mesh, error);
    scntex_mesh *copy = original && on_card ? scntex_mesh_copy(mesh, error) : NULL;
    if (!original || (on_card && !copy) || !persist(preview, load_model, mesh, error)) {
        scntex_mesh_destroy(copy);
        scntex_original_release(original);
        return false;
    }
    scntex_view_sampler_set_model(&preview->sampler, original);
    scntex_mesh_destroy(preview->mesh);
    preview->mesh = copy;
    preview->sampler.uv_per_unit = scntex_mesh_uv_per_unit(mesh, NULL);
    return true;
}

static bool check_view(const scntex_view *view, scntex_error *error) {
    if (view->width < 1 || view->height < 1)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "a picture cannot be %d x %d", view->width,
                           view->height);
    if (view->width > SCNTEX_MAX_PREVIEW_SIDE || view->height > SCNTEX_MAX_PREVIEW_SIDE)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT, "a picture of %d x %d is past the limit of %d a side",
                           view->width, view->height, SCNTEX_MAX_PREVIEW_SIDE);
    if (view->samples < 0 || view->samples > SCNTEX_MAX_PREVIEW_SAMPLES)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                           "a picture takes 1 to %d samples along a pixel, not %d",
                           SCNTEX_MAX_PREVIEW_SAMPLES, view->samples);
    if (!isfinite(view->yaw + view->pitch + view->pan[0] + view->pan[1] + view->light + view->time) ||
        !(fabs(view->zoom) <= deepest_zoom))
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "a view must be finite, with a zoom from -%d to %d",
                           (int)deepest_zoom, (int)deepest_zoom);
    return true;
}

static const scntex_model *ready_model(scntex_preview *preview, const scntex_view *view,
                                       scntex_error *error) {
    if (view->flat)
        return preview->sheet.index_count || scntex_model_init_sheet(&preview->sheet, error) ? &preview->sheet
                                                                                             : NULL;
    if (preview->model.index_count)
        return &preview->model;
    if (preview->mesh)
        return scntex_model_init(&preview->model, preview->mesh, error) ? &preview->model : NULL;
    scntex_mesh *sphere = scntex_mesh_load("sphere", NULL, error);
    const bool ok = sphere && scntex_preview_set_mesh(preview, sphere, error);
    scntex_mesh_destroy(sphere);
    return ok ? &preview->model : NULL;
}

// The root of the mean square is close to averaging light rather than sRGB numbers.
static void average_samples(const uint8_t *first, const scntex_tile *tile, uint8_t pixel[3]) {
    if (tile->samples == 1) {
        memcpy(pixel, first, 3);
        return;
    }
    int sums[3] = {0};
    for (int j = 0; j < tile->samples; j++) {
        const uint8_t *sample = first + 4 * (size_t)j * tile->width;
        for (int i = 0; i < tile->samples; i++, sample += 4)
            for (int c = 0; c < 3; c++)
                sums[c] += sample[c] * sample[c];
    }
    for (int c = 0; c < 3; c++)
        pixel[c] = lrintf(sqrtf((float)sums[c] / (tile->samples * tile->samples)));
}

static void resolve_tile(const uint8_t *samples, const scntex_tile *tile, const scntex_view *view,
                         uint8_t *pixels) {
    const int step = tile->samples;
    for (int j = 1, y = (tile->y + 1) / step; j + 1 < tile->height && y < view->height; j += step, y++) {
        uint8_t *row = pixels + 3 * (size_t)(view->height - 1 - y) * view->width;
        for (int i = 1, x = (tile->x + 1) / step; i + 1 < tile->width && x < view->width; i += step, x++)
            average_samples(samples + 4 * ((size_t)j * tile->width + i), tile, row + 3 * x);
    }
}

static int longest_tile_side(const scntex_preview *preview, const scntex_model *model) {
    const bool software = scntex_gl_is_software(preview->gl);
    const size_t sample_bytes = SCNTEX_PAINTER_SAMPLE_BYTES + scntex_view_sampler_bytes(&preview->sampler);
    const double samples = (double)(software ? SOFTWARE_TILE_BYTES : CARD_TILE_BYTES) / (double)sample_bytes;
    const int affordable = scntex_max((int)sqrt(samples) - 2, LEAST_TILE_SIDE); // less the border
    return scntex_min(affordable, software && model->index_count < HEAVY_MODEL_INDICES ? SMALL_TILE_SIDE
                                                                                       : LARGE_TILE_SIDE);
}

// Tiles are all one size, with a border of one sample, so that the textures are made once.
static bool paint_tiles(scntex_preview *preview, scntex_scene *scene, uint8_t *pixels, scntex_error *error) {
    const scntex_view *view = &scene->settings->view;
    scntex_tile *tile = &scene->tile;
    const int most = longest_tile_side(preview, scene->model) / tile->samples;
    const int columns = scntex_divide_up(view->width, most), rows = scntex_divide_up(view->height, most);
    tile->width = scntex_divide_up(view->width, columns) * tile->samples + 2;
    tile->height = scntex_divide_up(view->height, rows) * tile->samples + 2;
    if (!scntex_reserve(&preview->samples, &preview->sample_capacity, (size_t)tile->width * tile->height, 4,
                        error))
        return false;

    for (int k = 0; k < rows * columns; k++) {
        tile->x = k % columns * (tile->width - 2) - 1;
        tile->y = k / columns * (tile->height - 2) - 1;
        scene->progress = (double)k / (rows * columns);
        if (!scntex_proceed(&view->observer, scene->progress, error) ||
            !scntex_painter_paint(&preview->painter, scene, preview->samples, error))
            return false;
        resolve_tile(preview->samples, tile, view, pixels);
    }
    return true;
}

typedef struct picture {
    scntex_view_settings settings;
    uint8_t *pixels;
} picture;

static bool paint_picture(scntex_preview *preview, const void *request, bool *is_final, scntex_error *error) {
    const picture *wanted = request;
    const scntex_view *view = &wanted->settings.view;
    const scntex_model *model = ready_model(preview, view, error);
    if (!model)
        return false;
    const int suitable_samples = view->width * view->height <= 1024 * 1024 ? 3 : 2;
    scntex_scene scene = {
        .settings = &wanted->settings,
        .model = model,
        .sampler = &preview->sampler,
        .camera = scntex_camera_make(&model->framing, view),
        .tile.samples = view->samples ? view->samples : suitable_samples,
    };
    const double footprint = scene.camera.footprint * model->unit / scene.tile.samples;
    if (!scntex_view_sampler_prepare(&preview->sampler, &wanted->settings, footprint, error)) {
        *is_final = !preview->sampler.gl_refused;
        return false;
    }
    return scntex_painter_prepare(&preview->painter, &scene, error) &&
           paint_tiles(preview, &scene, wanted->pixels, error);
}

bool scntex_preview_render_with(scntex_preview *preview, const scntex_view *view, const scntex_option *named,
                                size_t named_count, uint8_t *pixels, scntex_error *error) {
    picture wanted;
    wanted.pixels = pixels;
    if (!check_view(view, error) ||
        !scntex_view_settings_init(&wanted.settings, &preview->sampler.look, view, named, named_count,
                                   error) ||
        !persist(preview, paint_picture, &wanted, error))
        return false;
    if (preview->note.status != SCNTEX_OK)
        scntex_warn(&view->observer, "%s", preview->note.message);
    preview->note.status = SCNTEX_OK;
    return true;
}

bool scntex_preview_render(scntex_preview *preview, const scntex_view *view, uint8_t *pixels,
                           scntex_error *error) {
    return scntex_preview_render_with(preview, view, NULL, 0, pixels, error);
}
