#include "bake/simd/mesh_gutter.h"

#include "base/memory.h"

#include <stdlib.h>

enum { MIN_REDUCTION = 4, USUAL_REDUCTION = 8, MAX_SIDE = 1024, FAR_AWAY = -8 * MAX_SIDE };

// The covered texel that one copies.
typedef struct scntex_gutter_source {
    int16_t x, y;
} source;

typedef struct small_bake {
    scntex_gutter *gutter;
    scntex_surface *surface;
    float steepest[SCNTEX_MAX_THREADS];
} small_bake;

static const scntex_sampler block_size = {.block_width = SCNTEX_MESH_BLOCK_WIDTH,
                                          .block_height = SCNTEX_MESH_BLOCK_HEIGHT};

static scntex_block whole(const scntex_atlas *atlas) {
    return (scntex_block){.width = atlas->width, .height = atlas->height};
}

static int place_in_patch(const scntex_patch *patch, const scntex_block *block, int x, int y) {
    return (y - block->y + 1) * patch->width + x - block->x + 1;
}

static void copy_covered(const scntex_gutter *gutter, const scntex_patch *patch, const scntex_block *block,
                         const float *from, float *to) {
    for (int y = block->y; y < block->y + block->height; y++)
        for (int x = block->x; x < block->x + block->width; x++)
            if (gutter->sources[y * gutter->atlas.width + x].x != FAR_AWAY)
                to[y * gutter->atlas.width + x] = from[place_in_patch(patch, block, x, y)];
}

static bool bake_block(void *context, size_t index, int worker, scntex_error *error) {
    small_bake *job = context;
    scntex_gutter *gutter = job->gutter;
    scntex_block area = whole(&gutter->atlas), block = scntex_block_at(&block_size, &area, index);
    scntex_patch patch;
    if (!scntex_surface_sample(job->surface, &gutter->atlas, worker, &block, &patch, error))
        return false;
    job->steepest[worker] = fmaxf(job->steepest[worker], patch.steepest);
    for (int y = block.y; y < block.y + block.height; y++)
        for (int x = block.x; x < block.x + block.width; x++) {
            bool covered = patch.texels.triangle[place_in_patch(&patch, &block, x, y)] != SCNTEX_NO_INDEX;
            gutter->sources[y * area.width + x] =
                covered ? (source){(int16_t)x, (int16_t)y} : (source){FAR_AWAY, FAR_AWAY};
        }
    for (int value = 0; value < gutter->value_count; value++)
        if (gutter->planes[value])
            copy_covered(gutter, &patch, &block, scntex_patch_plane(&patch, job->surface->plan, value),
                         gutter->planes[value]);
    return true;
}

static int square_to(source from, int x, int y) {
    return (from.x - x) * (from.x - x) + (from.y - y) * (from.y - y);
}

static void keep_nearer(source *here, source other, int x, int y) {
    if (square_to(other, x, y) < square_to(*here, x, y))
        *here = other;
}

// One of the two passes of Danielsson's distance transform; `step` is 1 downwards or -1 upwards.
static void pass_sources_on(source *sources, int width, int height, int step) {
    for (int done = 0, y = step > 0 ? 0 : height - 1; done < height; done++, y += step) {
        source *row = sources + y * width;
        for (int x = 0; done > 0 && x < width; x++)
            keep_nearer(&row[x], row[x - step * width], x, y);
        for (int x = 1; x < width; x++)
            keep_nearer(&row[x], row[x - 1], x, y);
        for (int x = width - 2; x >= 0; x--)
            keep_nearer(&row[x], row[x + 1], x, y);
    }
}

static void spread(scntex_gutter *gutter) {
    int width = gutter->atlas.width, height = gutter->atlas.height;
    pass_sources_on(gutter->sources, width, height, 1);
    pass_sources_on(gutter->sources, width, height, -1);
    for (int value = 0; value < gutter->value_count; value++) {
        float *plane = gutter->planes[value];
        for (int i = 0; plane && i < width * height && gutter->sources[i].x != FAR_AWAY; i++)
            plane[i] = plane[gutter->sources[i].y * width + gutter->sources[i].x];
    }
}

static void weigh_colors(scntex_gutter *gutter, const scntex_bake_plan *plan) {
    int size = gutter->atlas.width * gutter->atlas.height;
    for (int i = 0; i < size; i++)
        gutter->weights[i] = scntex_opacity_weight(gutter->planes[SCNTEX_VALUE_OPACITY][i]);
    for (int value = 0; value < gutter->value_count; value++)
        if (scntex_bake_plan_weighs(plan, value))
            for (int i = 0; i < size; i++)
                gutter->planes[value][i] *= gutter->weights[i];
}

static bool allocate(scntex_gutter *gutter, const scntex_bake_plan *plan, scntex_error *error) {
    size_t size = (size_t)gutter->atlas.width * (size_t)gutter->atlas.height;
    for (int value = 0; value < gutter->value_count; value++) {
        if (!scntex_mesh_bake_has_value(plan, value))
            continue;
        gutter->planes[value] = scntex_alloc(size, sizeof(float), error);
        if (!gutter->planes[value])
            return false;
    }
    gutter->weights = plan->cutout ? scntex_alloc(size, sizeof(float), error) : NULL;
    if (plan->cutout && !gutter->weights)
        return false;
    gutter->sources = scntex_alloc(size, sizeof *gutter->sources, error);
    return gutter->sources != NULL;
}

bool scntex_gutter_init(scntex_gutter *gutter, scntex_surface *surface, const scntex_bake_settings *options,
                        scntex_error *error) {
    double side = fmax(options->width, options->height);
    double reduction = side <= MAX_SIDE ? MIN_REDUCTION : fmax(USUAL_REDUCTION, side / MAX_SIDE);
    int width = (int)ceil(options->width / reduction), height = (int)ceil(options->height / reduction);
    *gutter = (scntex_gutter){
        .atlas = {scntex_raster_create(surface->mesh, &surface->mesh->parts[options->part], width, height,
                                       error),
                  width, height},
        .value_count = surface->plan->value_count,
        .scale = {(double)width / options->width, (double)height / options->height},
    };
    scntex_block area = whole(&gutter->atlas);
    small_bake job = {.gutter = gutter, .surface = surface};
    if (!gutter->atlas.raster || !allocate(gutter, surface->plan, error) ||
        !scntex_parallel_for(scntex_bake_workers(options), scntex_block_count(&block_size, &area), bake_block,
                             &job, error))
        return false;
    spread(gutter);
    if (gutter->weights)
        weigh_colors(gutter, surface->plan);
    for (size_t i = 0; i < SCNTEX_COUNT_OF(job.steepest); i++)
        gutter->steepest = fmaxf(gutter->steepest, job.steepest[i]);
    return true;
}

void scntex_gutter_release(scntex_gutter *gutter) {
    scntex_raster_destroy(gutter->atlas.raster);
    for (int value = 0; value < gutter->value_count; value++)
        free(gutter->planes[value]);
    free(gutter->weights);
    free(gutter->sources);
}

// The two small texels on either side of one of the maps', along one axis.
typedef struct taps {
    int first, second;
    float share; // of the second
} taps;

static taps find_taps(int texel, double scale, int size) {
    double place = (texel + 0.5) * scale - 0.5;
    int first = (int)place;
    return (taps){first, first + 1 < size ? first + 1 : first, place > 0 ? (float)(place - first) : 0};
}

// This form keeps a constant exact.
static float lerp(float a, float b, float share) {
    return a + (b - a) * share;
}

// Rows of the small bake, stretched across a block. Several rows of the block lie between the same two.
typedef struct stretched_rows {
    const float *small;
    const taps *columns;
    int small_width, width;
    int held[2]; // which even row and which odd row these are; -1 for none
    float values[2][SCNTEX_MESH_BLOCK_WIDTH + LANES];
} stretched_rows;

static const float *stretched(stretched_rows *rows, int row) {
    const float *from = rows->small + row * rows->small_width;
    float *to = rows->values[row % 2];
    if (rows->held[row % 2] == row)
        return to;
    for (int x = 0; x < rows->width; x++)
        to[x] = lerp(from[rows->columns[x].first], from[rows->columns[x].second], rows->columns[x].share);
    rows->held[row % 2] = row;
    return to;
}

// `weights`, unless NULL, is a plane of the patch to divide by.
static void fill_plane(const scntex_gutter *gutter, const float *small, const taps *columns,
                       const scntex_block *block, const scntex_patch *patch, const float *weights,
                       float *plane) {
    stretched_rows cache = {.small = small,
                            .columns = columns,
                            .small_width = gutter->atlas.width,
                            .width = block->width,
                            .held = {-1, -1}};
    for (int y = 0; y < block->height; y++) {
        taps rows = find_taps(block->y + y, gutter->scale[1], gutter->atlas.height);
        const float *upper = stretched(&cache, rows.first), *lower = stretched(&cache, rows.second);
        for (int x = 0, texel = (y + 1) * patch->width + 1; x < block->width; x += LANES, texel += LANES) {
            lane_mask wanted = patch->covered ? patch_gutter(patch, (size_t)texel) : ~(lane_mask){0};
            if (!lanes_any(wanted))
                continue;
            lanes value =
                lanes_load(upper + x) + (lanes_load(lower + x) - lanes_load(upper + x)) * rows.share;
            if (weights)
                value /= lanes_load(weights + texel);
            lanes_store(plane + texel,
                        patch->covered ? lanes_select(wanted, value, lanes_load(plane + texel)) : value);
        }
    }
}

static void renormalise(const scntex_patch *patch) {
    for (size_t i = 0; i < patch_size(patch); i += LANES) {
        if (!lanes_any(patch_gutter(patch, i)))
            continue;
        lanes3 half = lanes3_of(0.5f), stored = lanes3_load(patch->normal, i);
        lanes3 unit = lanes3_add(half, lanes3_scale(lanes3_unit(lanes3_sub(stored, half)), half.x));
        lanes3_store(patch->normal, i, lanes3_select(patch_gutter(patch, i), unit, stored));
    }
}

void scntex_gutter_fill(const scntex_gutter *gutter, const scntex_bake_plan *plan, const scntex_block *block,
                        const scntex_patch *patch) {
    if (patch->covered == patch_size(patch))
        return;
    taps columns[SCNTEX_MESH_BLOCK_WIDTH];
    for (int x = 0; x < block->width; x++)
        columns[x] = find_taps(block->x + x, gutter->scale[0], gutter->atlas.width);
    float *weights = patch->extra.position[0]; // free, now that the normals are made
    if (gutter->weights)
        fill_plane(gutter, gutter->weights, columns, block, patch, NULL, weights);
    for (int value = 0; value < gutter->value_count; value++)
        if (gutter->planes[value])
            fill_plane(gutter, gutter->planes[value], columns, block, patch,
                       scntex_bake_plan_weighs(plan, value) ? weights : NULL,
                       scntex_patch_plane(patch, plan, value));
    if (plan->normals)
        renormalise(patch);
}

const char *scntex_gutter_find_nonfinite(const scntex_gutter *gutter, scntex_surface *surface, int worker,
                                         const scntex_block *texel, size_t field) {
    taps columns = find_taps(texel->x, gutter->scale[0], gutter->atlas.width);
    taps rows = find_taps(texel->y, gutter->scale[1], gutter->atlas.height);
    const char *location = NULL;
    for (int k = 0; k < 4 && !location; k++) {
        int x = k % 2 ? columns.second : columns.first, y = k / 2 ? rows.second : rows.first;
        source from = gutter->sources[y * gutter->atlas.width + x];
        scntex_block copied = {.x = from.x, .y = from.y, .width = 1, .height = 1};
        location = scntex_surface_find_nonfinite(surface, &gutter->atlas, worker, &copied, field);
    }
    return location;
}
