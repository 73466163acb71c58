// A neighbourhood filter bakes its field over the area that the flat bake will look at, filters that, and
// leaves a texture look-up: so it works on either evaluator, and under warps.
#include "base/error.h"
#include "base/integers.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "compiler/compiler.h"
#include "filter/plane.h"

#include <scntex/cpu.h>

#include <math.h>
#include <stdlib.h>

enum {
    PROBES = 33, // a side, to find where a warp reaches
    APRON = 2,   // samples beyond the bake, for its slopes
    LONGEST_SIDE = 20480,
};

// One axis of the filtered area, in the units of the filter's input, less the input's constant offset.
typedef struct span {
    double start, step;
    int count;
    bool wraps;
} span;

typedef struct area_bake {
    const scntex_program *program;
    scntex_grid grid;
    float *plane;
    const scntex_observer *observer;
} area_bake;

static bool bake_band(void *context, size_t band, int worker, scntex_error *error) {
    const area_bake *bake = context;
    if (worker == 0 && !scntex_proceed(bake->observer, 0, error))
        return false;
    scntex_cpu *cpu = scntex_cpu_create(bake->program, SCNTEX_SIMD_BEST, error);
    if (!cpu)
        return false;
    int row = (int)band * SCNTEX_TILE_SIDE;
    scntex_grid grid = bake->grid;
    grid.origin[1] += row * grid.step[1];
    grid.height = scntex_min(grid.height - row, SCNTEX_TILE_SIDE);
    scntex_cpu_eval_grid(cpu, &grid, (float *[]){bake->plane + (size_t)row * (size_t)grid.width}, 0);
    scntex_cpu_destroy(cpu);
    return true;
}

static bool bake_area(const scntex_compiler *compiler, scntex_id field, const scntex_compile_options *options,
                      const scntex_grid *grid, float *plane, scntex_repeat repeats[3]) {
    scntex_program *program =
        scntex_compile_roots(compiler->source, &field, 1, options, false, repeats, compiler->error);
    area_bake bake = {program, *grid, NULL, &options->observer};
    bake.plane = plane;
    size_t bands = (size_t)scntex_divide_up(grid->height, SCNTEX_TILE_SIDE);
    bool ok = program && scntex_parallel_for(options->threads, bands, bake_band, &bake, compiler->error);
    scntex_program_destroy(program);
    return ok;
}

// The least and greatest of an input, less its offset, over the flat bake.
static bool find_reach(const scntex_compiler *compiler, scntex_id field, const scntex_lowered *input,
                       double reach[2]) {
    scntex_grid grid = *compiler->options.flat;
    double extent[2] = {grid.step[0] * (grid.width - 1), grid.step[1] * (grid.height - 1)};
    if (input->motion.linear || compiler->in_body) {
        reach[0] = reach[1] = input->motion.slope[2] * grid.origin[2];
        for (int axis = 0; axis < 2; axis++) {
            double slope = compiler->in_body ? input->affine.factor : input->motion.slope[axis];
            reach[0] += slope * grid.origin[axis] + fmin(slope * extent[axis], 0);
            reach[1] += slope * grid.origin[axis] + fmax(slope * extent[axis], 0);
        }
        return true;
    }

    float probes[PROBES * PROBES];
    scntex_compile_options options = compiler->options;
    options.observer.warn = NULL;
    grid.width = grid.height = PROBES;
    grid.step[0] = extent[0] / (PROBES - 1);
    grid.step[1] = extent[1] / (PROBES - 1);
    if (!bake_area(compiler, field, &options, &grid, probes, NULL))
        return false;
    double least = INFINITY, greatest = -INFINITY;
    for (size_t k = 0; k < SCNTEX_COUNT_OF(probes); k++) {
        least = isfinite(probes[k]) ? fmin(least, probes[k]) : least;
        greatest = isfinite(probes[k]) ? fmax(greatest, probes[k]) : greatest;
    }
    double margin = (greatest - least) / 8;
    reach[0] = least <= greatest ? least - margin - input->affine.offset : 0;
    reach[1] = least <= greatest ? greatest + margin - input->affine.offset : 0;
    return true;
}

static double sample_step(const scntex_grid *flat, const scntex_lowered *input) {
    double step = hypot(input->motion.slope[0] * flat->step[0], input->motion.slope[1] * flat->step[1]);
    return step > 1e-12 && isfinite(step) ? step : fmax(fabs(flat->step[0]), 1e-6);
}

static bool plan_span(const scntex_compiler *compiler, const scntex_graph_node *node, int k,
                      const scntex_lowered *input, span *result) {
    double reach[2], step = sample_step(compiler->options.flat, input);
    if (!find_reach(compiler, node->inputs[k], input, reach))
        return false;
    double period = fmax(fabs(input->motion.repeat[0].shift), fabs(input->motion.repeat[1].shift));
    if (period > 1e-9) {
        double count = fmin(fmax(round(period / step), 1), LONGEST_SIDE);
        *result = (span){reach[0], period / count, (int)count, true};
        return true;
    }
    step = fmax(step, (reach[1] - reach[0] + 2 * node->settings->radius) / LONGEST_SIDE);
    double margin = ceil(node->settings->radius / step) + APRON;
    double count = fmin(ceil((reach[1] - reach[0]) / step - 1e-6) + 1 + 2 * margin, SCNTEX_MAX_TEXTURE_SIDE);
    *result = (span){reach[0] - margin * step, step, (int)count, false};
    return true;
}

static bool fill_texture(scntex_compiler *compiler, const scntex_graph_node *node,
                         const scntex_lowered *const inputs[3], const span spans[2], scntex_texture *texture,
                         scntex_repeat repeats[3]) {
    const scntex_settings *settings = node->settings;
    const scntex_grid *flat = compiler->options.flat;
    double z = inputs[2]->motion.linear ? inputs[2]->motion.slope[2] * flat->origin[2] : 0;
    scntex_grid grid = {{spans[0].start, spans[1].start, z},
                        {spans[0].step, spans[1].step},
                        spans[0].count,
                        spans[1].count,
                        flat->v_scale};
    scntex_compile_options options = compiler->options;
    scntex_plane_filter filter = {.kind = (scntex_filter_kind)settings->kind,
                                  .depth = settings->depth / spans[0].step,
                                  .threads = options.threads,
                                  .observer = &options.observer};
    options.flat = &grid;
    options.origin[2] = inputs[2]->affine.offset;
    options.period[2] = options.footprint[2] = 0;
    for (int k = 0; k < 2; k++) {
        options.origin[k] = inputs[k]->affine.offset;
        options.footprint[k] = spans[k].step;
        options.period[k] = spans[k].wraps ? spans[k].step * spans[k].count : 0;
        filter.radius[k] = settings->radius / spans[k].step;
        filter.wrap[k] = spans[k].wraps;
    }
    return bake_area(compiler, settings->body[0], &options, &grid, texture->texels, repeats) &&
           scntex_filter_plane(texture->texels, texture->width, texture->height, &filter, compiler->error);
}

static scntex_id texture_coordinate(scntex_graph *graph, scntex_affine input, span along) {
    double length = along.step * along.count;
    scntex_id scaled =
        scntex_graph_pair(graph, SCNTEX_OP_MUL, input.node ? input.node : scntex_graph_number(graph, 0),
                          scntex_graph_number(graph, input.factor / length));
    return scntex_graph_pair(graph, SCNTEX_OP_ADD, scaled,
                             scntex_graph_number(graph, (along.step / 2 - along.start) / length));
}

static bool refuse_solid(const scntex_compiler *compiler, const scntex_graph_node *node) {
    char place[512];
    scntex_graph_format_location(compiler->source, node->location, ": ", place, sizeof place);
    return scntex_fail(
        compiler->error, SCNTEX_ERROR_ARGUMENT,
        "%s%s reads neighbouring pixels, so it works only in flat bakes: on a mesh or in a volume "
        "there is no plane to filter. Bake flat, or soften the field with fewer octaves or smoothstep",
        place, scntex_op_describe(SCNTEX_OP_FILTER)->options[0]->choices[(int)node->settings->kind]);
}

bool scntex_lower_filter(scntex_compiler *compiler, const scntex_graph_node *node,
                         const scntex_lowered *const inputs[3], scntex_lowered *result) {
    if (!compiler->options.flat)
        return refuse_solid(compiler, node);
    span spans[2];
    if (!plan_span(compiler, node, 0, inputs[0], &spans[0]) ||
        !plan_span(compiler, node, 1, inputs[1], &spans[1]))
        return false;
    scntex_repeat repeats[3] = {0};
    scntex_texture *texture = scntex_texture_create(spans[0].count, spans[1].count, 1, 1, compiler->error);
    if (!texture || !fill_texture(compiler, node, inputs, spans, texture, repeats)) {
        scntex_texture_release(texture);
        return false;
    }

    scntex_id nodes[3] = {0, 0, scntex_graph_number(compiler->graph, 0.5)};
    for (int k = 0; k < 2; k++) {
        nodes[k] = texture_coordinate(compiler->graph, inputs[k]->affine, spans[k]);
        for (int along = 0; along < 3; along++) {
            const scntex_repeat *input = &inputs[k]->motion.repeat[along];
            bool wraps = spans[k].wraps && scntex_is_multiple(input->shift, spans[k].step * spans[k].count);
            scntex_repeat_require(&result->motion.repeat[along],
                                  wraps && !input->broken && input->shift != 0 ? &repeats[k] : input,
                                  node->location);
        }
    }
    scntex_generator generator = {.texture = texture,
                                  .wrap = spans[0].wraps || spans[1].wraps ? SCNTEX_WRAP_REPEAT
                                                                           : SCNTEX_WRAP_CLAMP};
    result->node = scntex_compiler_add_generator(compiler, SCNTEX_OP_TEXTURE, nodes,
                                                 (scntex_pending_generator){.generator = generator});
    return true;
}
