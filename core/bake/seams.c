#include "bake/seams.h"

#include "bake/maps.h"
#include "bake/scratch.h"
#include "base/error.h"

#include <math.h>
#include <stdatomic.h>
#include <string.h>

// The edge is sampled this many units inside the image: clear of a hard step that lies exactly on it, yet so
// near that a field which merely meets itself there, such as |x - 1/2|, passes.
#define INSET (1.0 / 8192)
#define VISIBLE_STEP (2.0f / 255)
// Rounding may put the odd sample on the other side of a hard step.
#define TOLERATED_SHARE 0.002

typedef struct edge_check {
    scntex_sampler *sampler;
    int axis;
    int sides[3];
    scntex_block face; // one pixel thick along the axis
    scntex_scratch scratch;
    atomic_size_t mismatches[SCNTEX_VALUE_COUNT];
} edge_check;

static size_t count_mismatches(const float *a, const float *b, size_t b_stride, const scntex_block *block) {
    size_t count = 0;
    for (int j = 0; j < block->height; j++, a += block->width, b += b_stride)
        for (int i = 0; i < block->width; i++)
            count += fabsf(a[i] - b[i]) > VISIBLE_STEP * fmaxf(1, fabsf(a[i]));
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
    for (int value = 0; value < SCNTEX_VALUE_COUNT; value++)
        for (size_t j = 0; values.planes[value] && j < (size_t)block.height; j++)
            memcpy(kept[value] + j * width, values.planes[value] + j * values.stride, width * sizeof(float));

    block.shift[check->axis] += check->sides[check->axis];
    if (!sampler->sample(sampler, worker, &block, &values, error))
        return false;
    for (int value = 0; value < SCNTEX_VALUE_COUNT; value++)
        if (values.planes[value])
            atomic_fetch_add(&check->mismatches[value],
                             count_mismatches(kept[value], values.planes[value], values.stride, &block));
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
    check->scratch.plane_count = SCNTEX_VALUE_COUNT;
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

static void warn_of_map(const edge_check *check, const scntex_map *map, const scntex_program *program,
                        const scntex_bake_plan *plan, const scntex_observer *observer) {
    static const char *const edges[] = {"left and right edges", "top and bottom edges",
                                        "front and back faces"};
    double tolerated = TOLERATED_SHARE * check->face.width * check->face.height;
    for (int c = 0; c < map->channel_count; c++) {
        scntex_value value = map->channels[c].value;
        if ((double)atomic_load(&check->mismatches[value]) <= tolerated)
            continue;
        const char *location = seam_location(program, plan, value, check->axis);
        scntex_warn(observer, "%s%s%s does not tile: its %s differ", location ? location : "",
                    location ? ": " : "", scntex_map_title(map).text, edges[check->axis]);
        return;
    }
}

bool scntex_warn_of_seams(scntex_sampler *sampler, const scntex_program *program,
                          const scntex_bake_plan *plan, const scntex_bake_options *options,
                          scntex_error *error) {
    for (int axis = 0; options->observer.warn && axis < (options->depth > 1 ? 3 : 2); axis++) {
        edge_check check = {
            .sampler = sampler, .axis = axis, .sides = {options->width, options->height, options->depth}};
        if (!compare_edge(&check, scntex_bake_workers(options), error))
            return false;
        for (size_t i = 0; i < options->map_count; i++)
            warn_of_map(&check, &options->maps[i], program, plan, &options->observer);
    }
    return true;
}
