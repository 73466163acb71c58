#include "bake/baker.h"

#include "bake/maps.h"
#include "bake/supersample.h"
#include "base/error.h"
#include "base/memory.h"
#include "platform/parallel.h"
#include "platform/thread.h"

#include <math.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool check_size(const scntex_bake_settings *options, scntex_error *error) {
    int width = options->width, height = options->height, depth = options->depth;
    if (width < 1 || height < 1 || depth < 1)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "the size of a bake cannot be negative");
    int limit = depth > 1 ? SCNTEX_MAX_VOLUME_SIDE : SCNTEX_MAX_BAKE_SIDE;
    if (width > limit || height > limit || depth > limit)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT, "%s may have sides of up to %d",
                           depth > 1 ? "a volume" : "a bake", limit);
    if (depth > 1 && options->mesh)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "a bake cannot be both a volume and on a mesh");
    if (options->samples < 1 || options->samples > SCNTEX_MAX_SAMPLES)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "samples must be from 1 to %d, not %d",
                           SCNTEX_MAX_SAMPLES, options->samples);
    return true;
}

static bool is_valid_map(const scntex_map *map, const scntex_look *look) {
    if (!memchr(map->name, 0, sizeof map->name) || map->channel_count < 1 || map->channel_count > 4)
        return false;
    for (int c = 0; c < map->channel_count; c++)
        if ((unsigned)map->channels[c].value >= (unsigned)look->value_count)
            return false;
    return true;
}

static bool choose_maps(scntex_baker *baker, const scntex_look *look, scntex_error *error) {
    scntex_bake_settings *options = &baker->options;
    baker->maps = options->maps ? scntex_alloc(options->map_count, sizeof *baker->maps, error)
                                : scntex_list_maps(look, NULL, &options->map_count, error);
    if (!baker->maps)
        return false;
    if (options->maps)
        memcpy(baker->maps, options->maps, options->map_count * sizeof *baker->maps);
    else if (options->depth > 1)
        options->map_count = scntex_drop_normal_maps(baker->maps, options->map_count);
    options->maps = baker->maps;
    if (options->map_count == 0)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "the material sets no channel to bake");
    for (size_t i = 0; i < options->map_count; i++)
        if (!is_valid_map(&baker->maps[i], look))
            return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "map %zu needs a name and 1 to 4 known channels",
                               i);
    return true;
}

static bool prepare(scntex_baker *baker, const scntex_look *look, scntex_error *error) {
    scntex_bake_settings *options = &baker->options;
    options->width = options->width ? options->width : SCNTEX_DEFAULT_BAKE_SIDE;
    options->height = options->height ? options->height : options->width;
    options->depth = options->depth ? options->depth : 1;
    options->samples = options->samples ? options->samples : 1;
    options->threads = scntex_thread_count(options->threads);
    if (!look || !look->graph)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "the material has no graph");
    if (!check_size(options, error) || !choose_maps(baker, look, error) ||
        !scntex_bake_plan_init(&baker->plan, look, options, error))
        return false;
    baker->sampler = options->mesh ? scntex_mesh_sampler_create(&baker->plan, options, error)
                                   : scntex_flat_sampler_create(&baker->plan, options, error);
    if (baker->sampler && options->samples > 1)
        baker->sampler = scntex_supersampler_create(baker->sampler, &baker->plan, options->samples, error);
    return baker->sampler != NULL;
}

scntex_baker *scntex_baker_create(const scntex_look *look, const scntex_bake_settings *options,
                                  scntex_error *error) {
    scntex_baker *baker = scntex_alloc(1, sizeof *baker, error);
    if (baker)
        baker->options = *options;
    if (baker && prepare(baker, look, error))
        return baker;
    scntex_baker_destroy(baker);
    return NULL;
}

void scntex_baker_destroy(scntex_baker *baker) {
    if (!baker)
        return;
    scntex_bleed_destroy(baker->bleed);
    if (baker->sampler)
        baker->sampler->destroy(baker->sampler);
    scntex_bake_plan_release(&baker->plan);
    free(baker->maps);
    free(baker);
}

// A map's pixels that are not finite, and the earliest block that has one.
typedef struct spoilage {
    scntex_nonfinite nonfinite;
    size_t first_block;
} spoilage;

typedef struct baker_run {
    scntex_baker *baker;
    scntex_canvas *canvas;
    scntex_block area;
    double blocks_in_all;
    bool *baked;              // for each block
    atomic_bool needs_survey; // the blocks that are left must wait for it

    scntex_lock lock; // over what follows, the baker's progress and the observer
    spoilage *spoilt; // for each map
} baker_run;

// The earliest block names the origin, whichever worker got there first.
static void note_nonfinite(baker_run *run, size_t map, size_t block_index, scntex_nonfinite found) {
    scntex_lock_acquire(&run->lock);
    size_t earlier = run->spoilt[map].nonfinite.count;
    if (earlier == 0 || block_index < run->spoilt[map].first_block) {
        run->spoilt[map].nonfinite = found;
        run->spoilt[map].first_block = block_index;
    }
    run->spoilt[map].nonfinite.count = earlier + found.count;
    scntex_lock_release(&run->lock);
}

static bool report_progress(baker_run *run, size_t new_blocks, scntex_error *error) {
    scntex_lock_acquire(&run->lock);
    run->baker->blocks_done += new_blocks;
    double fraction = fmin(1, (double)run->baker->blocks_done / run->blocks_in_all);
    bool go_on = scntex_proceed(&run->baker->options.observer, fraction, error);
    scntex_lock_release(&run->lock);
    return go_on;
}

static bool bake_block(void *context, size_t index, int worker, scntex_error *error) {
    baker_run *run = context;
    scntex_baker *baker = run->baker;
    if (run->baked[index] || atomic_load(&run->needs_survey))
        return true;
    scntex_block block = scntex_block_at(baker->sampler, &run->area, index);
    scntex_block_values values = {0};
    if (!baker->sampler->sample(baker->sampler, worker, &block, &values, error))
        return false;
    if (baker->plan.cutout && scntex_has_clear_pixels(&block, &values, run->canvas->clear)) {
        if (!baker->bleed) {
            atomic_store(&run->needs_survey, true);
            return true;
        }
        if (!scntex_bleed_fill(baker->bleed, worker, &block, &values, error))
            return false;
    }
    for (size_t i = 0; i < baker->options.map_count; i++) {
        scntex_nonfinite found = scntex_count_nonfinite(&baker->maps[i], &block, &values);
        if (found.count > 0)
            note_nonfinite(run, i, index, found);
    }
    run->baked[index] = true;
    return run->canvas->put(run->canvas, &block, &values, error) && report_progress(run, 1, error);
}

static bool survey_part(void *context, size_t index, int worker, scntex_error *error) {
    baker_run *run = context;
    return scntex_bleed_survey(run->baker->bleed, index, worker, error) && report_progress(run, 0, error);
}

static bool survey(baker_run *run, int workers, scntex_error *error) {
    scntex_baker *baker = run->baker;
    baker->bleed =
        scntex_bleed_create(baker->sampler, &baker->plan, &baker->options, run->canvas->clear, error);
    if (!baker->bleed ||
        !scntex_parallel_for(workers, scntex_bleed_part_count(baker->bleed), survey_part, run, error))
        return false;
    scntex_bleed_spread(baker->bleed, &run->canvas->mean);
    return true;
}

bool scntex_baker_survey(scntex_baker *baker, scntex_canvas *canvas, scntex_error *error) {
    if (!baker->plan.cutout || baker->bleed)
        return true;
    baker_run run = {.baker = baker, .canvas = canvas, .blocks_in_all = 1};
    bool done = survey(&run, scntex_bake_workers(&baker->options), error);
    return done;
}

// A survey costs as much as the bake, so it waits until a block needs it: glass never does.
static bool bake_blocks(baker_run *run, size_t count, scntex_error *error) {
    const scntex_baker *baker = run->baker;
    int workers = scntex_bake_workers(&baker->options);
    if (!scntex_parallel_for(workers, count, bake_block, run, error))
        return false;
    return !atomic_exchange(&run->needs_survey, false) ||
           (survey(run, workers, error) && scntex_parallel_for(workers, count, bake_block, run, error));
}

static void add_nonfinite(const scntex_baker *baker, const scntex_nonfinite *found,
                          scntex_map_losses *losses) {
    losses->nonfinite += found->count;
    for (size_t field = 0; found->count > 0 && !*losses->origin && field < baker->plan.field_count; field++) {
        if (!scntex_bake_plan_feeds(&baker->plan, field, found->value))
            continue;
        const char *origin = baker->sampler->find_nonfinite(baker->sampler, 0, &found->first, field);
        snprintf(losses->origin, sizeof losses->origin, "%s", origin ? origin : "");
    }
}

bool scntex_baker_run(scntex_baker *baker, int first_slice, int slice_count, scntex_canvas *canvas,
                      scntex_map_losses *losses, scntex_error *error) {
    const scntex_bake_settings *options = &baker->options;
    baker_run run = {
        .baker = baker,
        .canvas = canvas,
        .area = {.z = first_slice, .width = options->width, .height = options->height},
        .spoilt = scntex_alloc(options->map_count, sizeof *run.spoilt, error),
    };
    size_t per_slice = scntex_block_count(baker->sampler, &run.area);
    run.blocks_in_all = (double)per_slice * options->depth;
    size_t count = per_slice * (size_t)slice_count;
    run.baked = scntex_alloc(count, sizeof *run.baked, error);
    bool done = run.baked && run.spoilt && bake_blocks(&run, count, error);
    free(run.baked);
    for (size_t i = 0; done && i < options->map_count; i++)
        add_nonfinite(baker, &run.spoilt[i].nonfinite, &losses[i]);
    free(run.spoilt);
    return done;
}
