#include "bake/seams.h"

#include "bake/maps.h"
#include "bake/scratch.h"
#include "bake/texture_seams.h"
#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

// The edge is sampled this many units inside the image: clear of a hard step that lies exactly on it, yet so
// near that a field which merely meets itself there, such as |x - 1/2|, passes.
#define INSET (1.0 / 8192)

static const char *const edge_names[] = {"left and right edges", "top and bottom edges",
                                         "front and back faces"};

typedef struct edge_check {
    scntex_sampler *sampler;
    const scntex_bake_plan *plan;
    int axis;
    int sides[3];
    scntex_block face; // one pixel thick along the axis
    scntex_scratch scratch;
    atomic_size_t mismatches[SCNTEX_MAX_VALUES];
    scntex_texture_seam *texture_seams; // for each of the plan's fields
} edge_check;

// A cut-out's colour matters only where it shows.
static size_t count_mismatches(const scntex_bake_plan *plan, float *const *kept,
                               const scntex_block_values *values, scntex_value value,
                               const scntex_block *block) {
    const float *opacity = scntex_bake_plan_weighs(plan, value) ? kept[SCNTEX_VALUE_OPACITY] : NULL;
    size_t count = 0;
    for (size_t j = 0, at = 0; j < (size_t)block->height; j++)
        for (size_t i = 0; i < (size_t)block->width; i++, at++) {
            float a = kept[value][at], b = values->planes[value][j * values->stride + i];
            count +=
                fabsf(a - b) > SCNTEX_VISIBLE_STEP * fmaxf(1, fabsf(a)) && !(opacity && opacity[at] <= 0);
        }
    return count;
}

static bool compare_block(void *context, size_t index, int worker, scntex_error *error) {
    edge_check *check = context;
    scntex_sampler *sampler = check->sampler;
    scntex_block block = scntex_block_at(sampler, &check->face, index);
    scntex_block_values values;
    float **kept = scntex_scratch_planes(&check->scratch, worker, error);
    if (!kept || !sampler->sample(sampler, worker, &block, &values, error))
        return false;
    size_t width = (size_t)block.width;
    for (int value = 0; value < sampler->value_count; value++)
        for (size_t j = 0; values.planes[value] && j < (size_t)block.height; j++)
            memcpy(kept[value] + j * width, values.planes[value] + j * values.stride, width * sizeof(float));

    block.shift[check->axis] += check->sides[check->axis];
    if (!sampler->sample(sampler, worker, &block, &values, error))
        return false;
    for (int value = 0; value < sampler->value_count; value++)
        if (values.planes[value])
            atomic_fetch_add(&check->mismatches[value],
                             count_mismatches(check->plan, kept, &values, value, &block));
    return true;
}

static bool compare_edge(edge_check *check, int threads, scntex_error *error) {
    check->face = (scntex_block){
        .z = check->axis == 2 ? 0 : check->sides[2] / 2,
        .width = check->axis == 0 ? 1 : check->sides[0],
        .height = check->axis == 1 ? 1 : check->sides[1],
    };
    check->face.shift[check->axis] = INSET * check->sides[0] - 0.5;
    scntex_block largest = scntex_block_at(check->sampler, &check->face, 0);
    check->scratch.plane_count = (size_t)check->sampler->value_count;
    check->scratch.plane_size = (size_t)largest.width * (size_t)largest.height;
    bool done = scntex_parallel_for(threads, scntex_block_count(check->sampler, &check->face), compare_block,
                                    check, error);
    scntex_scratch_release(&check->scratch);
    return done;
}

static const char *seam_location(const scntex_program *program, const scntex_bake_plan *plan,
                                 scntex_value value, int axis) {
    const char *location = NULL;
    for (size_t field = 0; field < plan->field_count && !location; field++)
        if (scntex_bake_plan_feeds(plan, field, value))
            location = scntex_program_seam_location(program, field, axis);
    return location;
}

// Returns whether it warned.
static bool warn_of_edges(const edge_check *check, const scntex_map *map, const scntex_program *program,
                          const scntex_observer *observer) {
    double tolerated = SCNTEX_TOLERATED_SHARE * check->face.width * check->face.height;
    for (int c = 0; c < map->channel_count; c++) {
        scntex_value value = map->channels[c].value;
        if ((double)atomic_load(&check->mismatches[value]) <= tolerated)
            continue;
        const char *location = seam_location(program, check->plan, value, check->axis);
        scntex_warn(observer, "%s%s%s does not tile: its %s differ", location ? location : "",
                    location ? ": " : "", scntex_map_title(map).text, edge_names[check->axis]);
        return true;
    }
    return false;
}

static void warn_of_textures(const edge_check *check, const scntex_map *map,
                             const scntex_observer *observer) {
    for (int c = 0; c < map->channel_count; c++)
        for (size_t field = 0; field < check->plan->field_count; field++) {
            const scntex_texture_seam *seam = &check->texture_seams[field];
            if (!seam->found || !scntex_bake_plan_feeds(check->plan, field, map->channels[c].value))
                continue;
            scntex_warn(
                observer,
                "%s%s does not tile: it repeats a texture whose %s differ; wrap = \"mirror\" joins them",
                seam->place, scntex_map_title(map).text, edge_names[seam->axis]);
            return;
        }
}

static bool check_axis(edge_check *check, const scntex_program *program, const scntex_bake_settings *options,
                       scntex_error *error) {
    check->texture_seams = scntex_alloc(check->plan->field_count, sizeof *check->texture_seams, error);
    bool done = check->texture_seams && compare_edge(check, scntex_bake_workers(options), error) &&
                scntex_find_texture_seams(check->plan, options, check->axis, check->texture_seams, error);
    for (size_t i = 0; done && i < options->map_count; i++)
        if (!warn_of_edges(check, &options->maps[i], program, &options->observer))
            warn_of_textures(check, &options->maps[i], &options->observer);
    free(check->texture_seams);
    return done;
}

bool scntex_warn_of_seams(scntex_sampler *sampler, const scntex_program *program,
                          const scntex_bake_plan *plan, const scntex_bake_settings *options,
                          scntex_error *error) {
    for (int axis = 0; options->observer.warn && axis < (options->depth > 1 ? 3 : 2); axis++) {
        edge_check check = {.sampler = sampler,
                            .plan = plan,
                            .axis = axis,
                            .sides = {options->width, options->height, options->depth}};
        if (plan->tile[axis] && !check_axis(&check, program, options, error))
            return false;
    }
    return true;
}
