#include "bake/mesh_gutter.h"

#include "base/memory.h"

#include <stdlib.h>

enum { MIN_REDUCTION = 4, MAX_SIDE = 1024, FAR_AWAY = -8 * MAX_SIDE };

// The covered texel that one copies.
typedef struct scntex_gutter_source {
    int16_t x, y;
} source;

typedef struct small_bake {
    scntex_gutter *gutter;
    scntex_surface *surface;
} small_bake;

static const scntex_sampler block_size = {.block_width = SCNTEX_MESH_BLOCK_WIDTH,
                                          .block_height = SCNTEX_MESH_BLOCK_HEIGHT};

static scntex_block whole(const scntex_atlas *atlas) {
    return (scntex_block){.width = atlas->width, .height = atlas->height};
}

static bool bake_block(void *context, size_t index, int worker, scntex_error *error) {
    const small_bake *job = context;
    scntex_gutter *gutter = job->gutter;
    scntex_block area = whole(&gutter->atlas), block = scntex_block_at(&block_size, &area, index);
    scntex_patch patch;
    if (!scntex_surface_sample(job->surface, &gutter->atlas, worker, &block, &patch, error))
        return false;
    const float *planes[SCNTEX_VALUE_COUNT];
    for (int value = 0; value < SCNTEX_VALUE_COUNT; value++)
        planes[value] = scntex_patch_plane(&patch, job->surface->plan, value);
    for (int y = block.y; y < block.y + block.height; y++)
        for (int x = block.x; x < block.x + block.width; x++) {
            int from = (y - block.y + 1) * patch.width + x - block.x + 1, to = y * area.width + x;
            bool covered = patch.texels[from].triangle != SCNTEX_NO_INDEX;
            gutter->sources[to] = covered ? (source){(int16_t)x, (int16_t)y} : (source){FAR_AWAY, FAR_AWAY};
            for (int value = 0; covered && value < SCNTEX_VALUE_COUNT; value++)
                if (planes[value])
                    gutter->planes[value][to] = planes[value][from];
        }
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
    for (int value = 0; value < SCNTEX_VALUE_COUNT; value++) {
        float *plane = gutter->planes[value];
        for (int i = 0; plane && i < width * height && gutter->sources[i].x != FAR_AWAY; i++)
            plane[i] = plane[gutter->sources[i].y * width + gutter->sources[i].x];
    }
}

static bool allocate(scntex_gutter *gutter, const scntex_bake_plan *plan, scntex_error *error) {
    size_t size = (size_t)gutter->atlas.width * (size_t)gutter->atlas.height;
    for (int value = 0; value < SCNTEX_VALUE_COUNT; value++) {
        if (!scntex_mesh_bake_has_value(plan, value))
            continue;
        gutter->planes[value] = scntex_alloc(size, sizeof(float), error);
        if (!gutter->planes[value])
            return false;
    }
    gutter->sources = scntex_alloc(size, sizeof *gutter->sources, error);
    return gutter->sources != NULL;
}

bool scntex_gutter_init(scntex_gutter *gutter, scntex_surface *surface, const scntex_bake_options *options,
                        scntex_error *error) {
    double reduction = fmax(MIN_REDUCTION, fmax(options->width, options->height) / MAX_SIDE);
    int width = (int)ceil(options->width / reduction), height = (int)ceil(options->height / reduction);
    *gutter = (scntex_gutter){
        .atlas = {scntex_raster_create(surface->mesh, &surface->mesh->parts[options->part], width, height,
                                       error),
                  width, height},
        .scale = {(double)width / options->width, (double)height / options->height},
    };
    scntex_block area = whole(&gutter->atlas);
    if (!gutter->atlas.raster || !allocate(gutter, surface->plan, error) ||
        !scntex_parallel_for(scntex_bake_workers(options), scntex_block_count(&block_size, &area), bake_block,
                             &(small_bake){gutter, surface}, error))
        return false;
    spread(gutter);
    return true;
}

void scntex_gutter_release(scntex_gutter *gutter) {
    scntex_raster_destroy(gutter->atlas.raster);
    for (int value = 0; value < SCNTEX_VALUE_COUNT; value++)
        free(gutter->planes[value]);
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

static void fill_run(const scntex_gutter *gutter, const float *small, taps rows, const taps *columns,
                     int count, float *to) {
    const float *upper = small + rows.first * gutter->atlas.width,
                *lower = small + rows.second * gutter->atlas.width;
    float between[SCNTEX_MESH_BLOCK_WIDTH + 1];
    int left = columns[0].first;
    for (int x = left; x <= columns[count - 1].second; x++)
        between[x - left] = lerp(upper[x], lower[x], rows.share);
    for (int i = 0; i < count; i++)
        to[i] = lerp(between[columns[i].first - left], between[columns[i].second - left], columns[i].share);
}

static void renormalise(float *const normal[3], size_t start, size_t count) {
    vec3 middle = {0.5, 0.5, 0.5};
    for (size_t i = start; i < start + count; i++) {
        vec3 direction = vec3_sub(planes_load(normal, i), middle);
        planes_store(normal, i,
                     vec3_add_scaled(middle, direction, 0.5 / sqrt(vec3_square(direction) + 1e-20)));
    }
}

static int run_length(const scntex_texel *texels, int limit) {
    int length = 0;
    while (length < limit && texels[length].triangle == SCNTEX_NO_INDEX)
        length++;
    return length;
}

void scntex_gutter_fill(const scntex_gutter *gutter, const scntex_bake_plan *plan, const scntex_block *block,
                        const scntex_patch *patch) {
    taps columns[SCNTEX_MESH_BLOCK_WIDTH];
    for (int x = 0; x < block->width; x++)
        columns[x] = find_taps(block->x + x, gutter->scale[0], gutter->atlas.width);
    for (int y = 0; y < block->height; y++) {
        taps rows = find_taps(block->y + y, gutter->scale[1], gutter->atlas.height);
        for (int x = 0, count; x < block->width; x += count + 1) {
            int start = (y + 1) * patch->width + x + 1;
            count = run_length(patch->texels + start, block->width - x);
            for (int value = 0; count > 0 && value < SCNTEX_VALUE_COUNT; value++)
                if (gutter->planes[value])
                    fill_run(gutter, gutter->planes[value], rows, columns + x, count,
                             scntex_patch_plane(patch, plan, value) + start);
            if (plan->normals)
                renormalise(patch->normal, (size_t)start, (size_t)count);
        }
    }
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
