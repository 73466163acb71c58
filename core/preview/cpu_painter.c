// A tile takes two steps. Block by block the model is drawn and the material evaluated; then, once every
// sample has its neighbours, bands of rows are shaded.
#include "preview/cpu_painter.h"

#include "base/integers.h"
#include "base/memory.h"
#include "preview/shading.h"

#include <stdlib.h>
#include <string.h>

enum { BAND_ROWS = 16 };

typedef struct vector_loops {
    void (*fill_facet)(const scntex_facet *facet, const scntex_surface_block *block);
    void (*shade_rows)(const scntex_shading *shading, int first, int end);
} vector_loops;

// One side of the model in one tile.
typedef struct painting {
    scntex_cpu_painter *painter;
    const scntex_scene *scene;
    size_t first_block; // of those of the whole picture
    vector_loops loops;
    scntex_shading shading;
} painting;

static vector_loops choose_loops(void) {
    switch (scntex_simd_resolve(SCNTEX_SIMD_BEST)) {
#ifdef SCNTEX_X86_LEVELS
    case SCNTEX_SIMD_AVX512: return (vector_loops){scntex_fill_facet_avx512, scntex_shade_rows_avx512};
    case SCNTEX_SIMD_AVX2: return (vector_loops){scntex_fill_facet_avx2, scntex_shade_rows_avx2};
#endif
    default: return (vector_loops){scntex_fill_facet_baseline, scntex_shade_rows_baseline};
    }
}

static size_t field_count(const scntex_cpu_painter *painter) {
    return 4 * painter->sampler.layers.count;
}

static float *tile_plane(const scntex_cpu_painter *painter, size_t index) {
    return painter->planes + index * painter->plane_size;
}

static bool has_own_plane(const scntex_cpu_painter *painter, size_t field) {
    return painter->fields[field] == tile_plane(painter, SCNTEX_SHADED_PLANES + field);
}

static float *block_plane(const scntex_surface_block *block, size_t index) {
    return block->planes + index * SCNTEX_BLOCK_SIZE;
}

static void release_room(scntex_block_room *room) {
    free(room->planes);
    free(room->outputs);
    *room = (scntex_block_room){0};
}

static bool ready_room(scntex_block_room *room, size_t fields, scntex_error *error) {
    if (room->outputs && fields <= room->field_capacity)
        return true;
    release_room(room);
    room->field_capacity = fields;
    room->planes =
        scntex_alloc_aligned(SCNTEX_SURFACE_PLANES + fields, SCNTEX_BLOCK_SIZE * sizeof(float), error);
    room->outputs = room->planes ? scntex_alloc(fields, sizeof *room->outputs, error) : NULL;
    return room->outputs != NULL;
}

// The evaluator knows a hole by its x.
static void clear_block(const scntex_surface_block *block) {
    const size_t planes = block->has_uv || block->has_triangles || block->has_tangents ? SCNTEX_PLANE_DEPTH
                                                                                       : SCNTEX_PLANE_TANGENT;
    memset(block->planes, 0, planes * SCNTEX_BLOCK_SIZE * sizeof(float));
    float *x = block_plane(block, SCNTEX_PLANE_POSITION), *depth = block_plane(block, SCNTEX_PLANE_DEPTH);
    for (int k = 0; k < SCNTEX_BLOCK_SIZE; k++) {
        x[k] = NAN;
        depth[k] = 1;
    }
}

// Returns whether the model reaches the block.
static bool draw_surface(const painting *job, size_t index, const scntex_surface_block *block) {
    const scntex_raster *raster = &job->painter->raster;
    bool is_reached = false;
    scntex_facet facet;
    for (size_t entry = raster->block_starts[index]; entry < raster->block_starts[index + 1]; entry++) {
        if (!scntex_raster_facet(raster, entry, block, &facet))
            continue;
        if (!is_reached)
            clear_block(block);
        is_reached = true;
        job->loops.fill_facet(&facet, block);
    }
    return is_reached;
}

// With no `from`, zeros.
static void copy_to_tile(const scntex_cpu_painter *painter, const scntex_surface_block *block,
                         const float *from, size_t plane) {
    float *to = tile_plane(painter, plane) + (size_t)block->y * painter->stride + block->x;
    for (int j = 0; j < block->height; j++, to += painter->stride) {
        if (from)
            memcpy(to, from + j * SCNTEX_BLOCK_SIDE, block->width * sizeof *to);
        else
            memset(to, 0, block->width * sizeof *to);
    }
}

static scntex_samples samples_of(const scntex_view_sampler *sampler, const scntex_surface_block *block) {
    static const int first_planes[SCNTEX_SAMPLE_INPUTS] = {[SCNTEX_INPUT_POSITION] = SCNTEX_PLANE_POSITION,
                                                           [SCNTEX_INPUT_NORMAL] = SCNTEX_PLANE_NORMAL,
                                                           [SCNTEX_INPUT_UV] = SCNTEX_PLANE_UV,
                                                           [SCNTEX_INPUT_TRIANGLE] = SCNTEX_PLANE_TRIANGLE};
    scntex_samples samples = {.width = block->width, .height = block->height, .stride = SCNTEX_BLOCK_SIDE};
    for (int input = 0; input < SCNTEX_SAMPLE_INPUTS; input++) {
        const bool is_flat = sampler->wrapped && (input == SCNTEX_INPUT_NORMAL || input == SCNTEX_INPUT_UV);
        if (input == SCNTEX_INPUT_POSITION || (scntex_view_sampler_reads(sampler, input) && !is_flat))
            for (int k = 0; k < scntex_inputs[input].width; k++)
                samples.planes[input][k] = block_plane(block, first_planes[input] + k);
    }
    return samples;
}

static bool evaluate(const painting *job, size_t index, const scntex_surface_block *block, int worker,
                     scntex_error *error) {
    scntex_cpu_painter *painter = job->painter;
    float **outputs = painter->rooms[worker].outputs;
    for (size_t k = 0; k < field_count(painter); k++)
        outputs[k] = has_own_plane(painter, k) ? block_plane(block, SCNTEX_SURFACE_PLANES + k) : NULL;
    const scntex_samples samples = samples_of(&painter->sampler, block);
    if (painter->memo
            ? !scntex_memo_evaluate(painter->memo, worker, job->first_block + index, samples, outputs, error)
            : !scntex_evaluator_samples(painter->sampler.evaluator, worker, &samples, outputs,
                                        SCNTEX_BLOCK_SIDE, error))
        return false;
    for (size_t k = 0; k < field_count(painter); k++)
        if (outputs[k])
            copy_to_tile(painter, block, outputs[k], SCNTEX_SHADED_PLANES + k);
    return true;
}

static bool paint_block(void *context, size_t index, int worker, scntex_error *error) {
    const painting *job = context;
    scntex_cpu_painter *painter = job->painter;
    // One worker speaks for all, as an observer takes one call at a time.
    if ((worker == 0 && !scntex_scene_proceed(job->scene, error)) ||
        !ready_room(&painter->rooms[worker], field_count(painter), error))
        return false;
    const int x = (int)index % painter->raster.blocks_across * SCNTEX_BLOCK_SIDE;
    const int y = (int)index / painter->raster.blocks_across * SCNTEX_BLOCK_SIDE;
    const scntex_surface_block block = {
        x,
        y,
        scntex_min(job->scene->tile.width - x, SCNTEX_BLOCK_SIDE),
        scntex_min(job->scene->tile.height - y, SCNTEX_BLOCK_SIDE),
        .wrapped = job->shading.wrapped,
        .has_uv = scntex_view_sampler_reads(&painter->sampler, SCNTEX_INPUT_UV),
        .has_tangents = job->shading.has_tangents,
        .has_triangles = scntex_view_sampler_reads(&painter->sampler, SCNTEX_INPUT_TRIANGLE),
        .planes = painter->rooms[worker].planes,
    };
    if (!draw_surface(job, index, &block)) {
        copy_to_tile(painter, &block, NULL, SCNTEX_PLANE_DISTANCE);
        return true;
    }
    for (size_t k = 0; k < (block.has_tangents ? SCNTEX_SHADED_PLANES : SCNTEX_PLANE_TANGENT); k++)
        copy_to_tile(painter, &block, block_plane(&block, k), k);
    return field_count(painter) == 0 || evaluate(job, index, &block, worker, error);
}

static bool shade_band(void *context, size_t index, int worker, scntex_error *error) {
    (void)worker, (void)error;
    const painting *job = context;
    const int first = 1 + (int)index * BAND_ROWS;
    job->loops.shade_rows(&job->shading, first, scntex_min(first + BAND_ROWS, job->scene->tile.height - 1));
    return true;
}

// In the tiles before this one, counting each side that is drawn.
static size_t blocks_before(const scntex_scene *scene, int tile_index) {
    return (size_t)scntex_divide_up(scene->tile.width, SCNTEX_BLOCK_SIDE) *
           scntex_divide_up(scene->tile.height, SCNTEX_BLOCK_SIDE) * (scntex_scene_blends(scene) ? 2 : 1) *
           tile_index;
}

static bool paint_side(scntex_cpu_painter *painter, const scntex_scene *scene, scntex_sides sides,
                       scntex_error *error) {
    const size_t side_start = sides == SCNTEX_FRONT_SIDE ? blocks_before(scene, 1) / 2 : 0;
    painting job = {painter, scene, blocks_before(scene, scene->tile_index) + side_start, choose_loops(),
                    .shading = {.studio = scntex_scene_studio(scene),
                                .probes = scene->model->probes,
                                .layers = &painter->sampler.layers,
                                .shown = scene->settings.lit ? NULL : &scene->settings.shown,
                                .wrapped = painter->sampler.wrapped,
                                .has_tangents = scntex_scene_needs_tangents(scene),
                                .blends = sides != SCNTEX_BOTH_SIDES,
                                .is_lowest = sides != SCNTEX_FRONT_SIDE,
                                .width = scene->tile.width,
                                .samples = scene->tile.samples,
                                .stride = painter->stride,
                                .fields = painter->fields,
                                .colors = painter->colors}};
    for (size_t k = 0; k < SCNTEX_SHADED_PLANES; k++)
        job.shading.surface[k] = tile_plane(painter, k);
    mat4 clip_from_model;
    scntex_scene_project(scene, clip_from_model);
    const int threads = scene->subject->threads, bands = scntex_divide_up(scene->tile.height - 2, BAND_ROWS);
    return scntex_raster_sort(&painter->raster, scene->model, clip_from_model, &scene->tile, sides, error) &&
           scntex_parallel_for(threads, painter->raster.block_count, paint_block, &job, error) &&
           scntex_parallel_for(threads, bands, shade_band, &job, error);
}

static bool paint_tile(void *context, const scntex_scene *scene, scntex_painted_tile *painted,
                       scntex_error *error) {
    scntex_cpu_painter *painter = context;
    *painted = (scntex_painted_tile){painter->colors, painter->stride};
    if (!scntex_scene_blends(scene))
        return paint_side(painter, scene, SCNTEX_BOTH_SIDES, error);
    return paint_side(painter, scene, SCNTEX_BACK_SIDE, error) &&
           paint_side(painter, scene, SCNTEX_FRONT_SIDE, error);
}

// Zeroed, since shading computes on holes too before it throws them away.
static bool ready_planes(scntex_cpu_painter *painter, const scntex_tile *tile, scntex_error *error) {
    painter->stride = (size_t)tile->width + SCNTEX_ROW_SLACK;
    painter->plane_size = painter->stride * tile->height;
    const size_t floats = (SCNTEX_SHADED_PLANES + field_count(painter)) * painter->plane_size;
    if (floats > painter->plane_capacity) {
        free(painter->planes);
        painter->planes = scntex_alloc(floats, sizeof(float), error);
        painter->plane_capacity = painter->planes ? floats : 0;
    }
    return painter->planes && scntex_reserve(&painter->colors, &painter->color_capacity, painter->plane_size,
                                             sizeof *painter->colors, error);
}

static bool place_fields(scntex_cpu_painter *painter, scntex_error *error) {
    const scntex_node *nodes = painter->sampler.layers.fields;
    if (!scntex_reserve(&painter->fields, &painter->field_capacity, field_count(painter), sizeof(float *),
                        error))
        return false;
    for (size_t k = 0; k < field_count(painter); k++) {
        size_t first = 0;
        while (nodes[first] != nodes[k])
            first++;
        painter->fields[k] = tile_plane(painter, SCNTEX_SHADED_PLANES + first);
    }
    return true;
}

static bool prepare(scntex_cpu_painter *painter, scntex_scene *scene, scntex_error *error) {
    if (!scntex_view_sampler_prepare(&painter->sampler, scene->subject, &scene->settings, scene->footprint,
                                     error))
        return false;
    scene->sampler = &painter->sampler;
    scntex_scene_divide(
        scene, (SCNTEX_SHADED_PLANES + field_count(painter)) * sizeof(float) + sizeof(uint32_t), false);
    return ready_planes(painter, &scene->tile, error) && place_fields(painter, error);
}

// It gives up, with no error, if more than `most_generators` would have to run.
static bool paint_with_memo(scntex_cpu_painter *painter, scntex_scene *scene, size_t most_generators,
                            scntex_error *error) {
    bool ok = scntex_memo_begin(painter->memo, scene, blocks_before(scene, scene->tile_count), error);
    painter->generators_run = scntex_memo_generators(painter->memo);
    ok = ok && painter->generators_run <= most_generators &&
         scntex_scene_paint(scene, paint_tile, painter, error);
    scntex_memo_end(painter->memo, ok);
    return ok;
}

bool scntex_cpu_painter_paint(scntex_cpu_painter *painter, scntex_scene *scene, scntex_error *error) {
    if (!prepare(painter, scene, error))
        return false;
    if (painter->memo)
        return paint_with_memo(painter, scene, SIZE_MAX, error);
    painter->generators_run = scntex_view_sampler_generators(&painter->sampler);
    return scntex_scene_paint(scene, paint_tile, painter, error);
}

bool scntex_cpu_painter_recall(scntex_cpu_painter *painter, scntex_scene *scene) {
    return painter->memo && scntex_memo_has_view(painter->memo, scene) && prepare(painter, scene, NULL) &&
           paint_with_memo(painter, scene, 0, NULL);
}

void scntex_cpu_painter_release(scntex_cpu_painter *painter) {
    scntex_view_sampler_release(&painter->sampler);
    scntex_memo_destroy(painter->memo);
    scntex_raster_release(&painter->raster);
    for (int k = 0; k < SCNTEX_MAX_THREADS; k++)
        release_room(&painter->rooms[k]);
    free(painter->planes);
    free(painter->colors);
    free(painter->fields);
}
