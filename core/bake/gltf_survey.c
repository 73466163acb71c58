// What glTF must be told about a part's maps before they are written: how bright the emission gets, and what
// kind of opacity there is. Only those two are baked for it, at the full size.
#include "bake/baker.h"
#include "base/integers.h"
#include "base/memory.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { CLEAR = 1, SOLID = 2, EDGE_REACH = 2 }; // a texel that is partly opaque has neither bit

#define HALF_LEVEL (0.5f / 255)
#define STRAY_SHARE 0.05 // of the partly opaque texels, which a cut-out may have away from its edges

typedef struct survey {
    scntex_canvas base;
    const scntex_map *emission; // either may be NULL
    uint8_t *opacities;
    int width, height;
    _Atomic float peak;
} survey;

static bool put_block(scntex_canvas *self, const scntex_block *block, const scntex_block_values *values,
                      scntex_error *error) {
    (void)error;
    survey *job = (survey *)self;
    float spare[SCNTEX_MAX_BLOCK_WIDTH], peak = 0;
    for (int y = 0; y < block->height; y++) {
        size_t offset = (size_t)y * values->stride,
               start = (size_t)(block->y + y) * (size_t)job->width + (size_t)block->x;
        for (int c = 0; job->emission && c < job->emission->channel_count; c++) {
            const float *row =
                scntex_channel_row(&job->emission->channels[c], values, offset, block->width, spare);
            for (int x = 0; x < block->width; x++)
                peak = row[x] > peak && isfinite(row[x]) ? row[x] : peak;
        }
        const scntex_channel opacity = {.value = SCNTEX_VALUE_OPACITY};
        const float *row =
            job->opacities ? scntex_channel_row(&opacity, values, offset, block->width, spare) : NULL;
        for (int x = 0; row && x < block->width; x++)
            job->opacities[start + (size_t)x] = row[x] > 1 - HALF_LEVEL ? SOLID
                                                : row[x] >= HALF_LEVEL  ? 0
                                                                        : CLEAR;
    }
    for (float known = atomic_load(&job->peak); peak > known;)
        if (atomic_compare_exchange_weak(&job->peak, &known, peak))
            break;
    return true;
}

static bool is_on_edge(const survey *job, int x, int y) {
    int near = 0;
    for (int j = scntex_max(y - EDGE_REACH, 0); j <= scntex_min(y + EDGE_REACH, job->height - 1); j++)
        for (int i = scntex_max(x - EDGE_REACH, 0); i <= scntex_min(x + EDGE_REACH, job->width - 1); i++)
            near |= job->opacities[(size_t)j * (size_t)job->width + (size_t)i];
    return near == (CLEAR | SOLID);
}

static scntex_alpha_mode judge_opacity(const survey *job) {
    size_t count = (size_t)job->width * (size_t)job->height, solid = 0, partial = 0, strays = 0;
    for (size_t i = 0; i < count; i++) {
        solid += job->opacities[i] == SOLID;
        partial += job->opacities[i] == 0;
    }
    for (size_t i = 0; partial > 0 && i < count; i++)
        if (job->opacities[i] == 0 &&
            !is_on_edge(job, (int)(i % (size_t)job->width), (int)(i / (size_t)job->width)) &&
            (double)++strays > STRAY_SHARE * (double)partial)
            return SCNTEX_ALPHA_BLEND;
    return solid == count ? SCNTEX_ALPHA_OPAQUE : SCNTEX_ALPHA_MASK;
}

bool scntex_survey_for_gltf(const scntex_look *look, const scntex_bake_settings *options,
                            scntex_gltf_part *part, scntex_error *error) {
    survey job = {
        .base = {put_block, .clear = HALF_LEVEL}, .width = options->width, .height = options->height};
    scntex_map maps[2];
    scntex_bake_settings only = *options;
    only.maps = maps;
    only.map_count = 0;
    bool has_opacity = false;
    for (const scntex_map *map = options->maps; map < options->maps + options->map_count; map++) {
        job.emission = strcmp(map->name, "emission") == 0 ? map : job.emission;
        has_opacity |= strcmp(map->name, "color") == 0 && map->channel_count == 4;
    }
    if (job.emission)
        maps[only.map_count++] = *job.emission;
    if (has_opacity)
        maps[only.map_count++] =
            (scntex_map){"opacity", .channel_count = 1, .channels = {{.value = SCNTEX_VALUE_OPACITY}}};
    if (only.map_count == 0)
        return true;
    scntex_baker *baker = scntex_baker_create(look, &only, error);
    job.opacities = baker && has_opacity ? scntex_alloc((size_t)job.width, (size_t)job.height, error) : NULL;
    bool done = baker && (job.opacities || !has_opacity) &&
                scntex_baker_run(baker, 0, 1, &job.base, (scntex_map_losses[2]){{0}}, error);
    part->emission_strength = fmaxf(atomic_load(&job.peak), 1);
    part->alpha = done && has_opacity ? judge_opacity(&job) : SCNTEX_ALPHA_OPAQUE;
    scntex_baker_destroy(baker);
    free(job.opacities);
    return done;
}
