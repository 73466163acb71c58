#include "preview/sampler.h"

#include "base/error.h"
#include "base/memory.h"
#include "compiler/program.h"
#include "mesh/original.h"

#include <math.h>
#include <stdlib.h>

// The longer side of the flat bake that filters work on in the flat view and on a sheet.
enum { FILTERED_SIDE = 1024 };

static void drop_program(scntex_view_sampler *sampler) {
    scntex_cpu_view_set_fields(&sampler->cpu, NULL, 0);
    scntex_evaluator_destroy(sampler->evaluator);
    sampler->evaluator = NULL;
}

void scntex_view_sampler_drop(scntex_view_sampler *sampler) {
    drop_program(sampler);
    for (size_t k = 0; sampler->images && k < sampler->layers.count; k++)
        scntex_gl_image_release(&sampler->images[k]);
    free(sampler->images);
    sampler->images = NULL;
    scntex_layers_release(&sampler->layers);
    sampler->planned = false;
}

void scntex_view_sampler_set_look(scntex_view_sampler *sampler, const scntex_look *look) {
    sampler->look = *look;
    sampler->planned = false;
}

void scntex_view_sampler_set_model(scntex_view_sampler *sampler, scntex_original *model) {
    if (model != sampler->model && sampler->layers.filtered)
        drop_program(sampler);
    scntex_original_release(sampler->model);
    sampler->model = model;
}

void scntex_view_sampler_release(scntex_view_sampler *sampler) {
    scntex_view_sampler_drop(sampler);
    scntex_cpu_view_release(&sampler->cpu);
    scntex_pass_cache_release(&sampler->passes_run);
    scntex_original_release(sampler->model);
}

static bool plan(scntex_view_sampler *sampler, const scntex_look_slot *output, scntex_error *error) {
    scntex_view_sampler_drop(sampler);
    if (!scntex_layers_init(&sampler->layers, &sampler->look, output, error))
        return false;
    sampler->images = scntex_alloc(sampler->layers.count, sizeof *sampler->images, error);
    sampler->planned = sampler->images != NULL;
    return sampler->planned;
}

// The flat bake that filters work on, one unit wide.
static scntex_grid filtered_grid(double height) {
    const int width = (int)ceil(FILTERED_SIDE / fmax(height, 1));
    scntex_grid grid = scntex_flat_grid(width, (int)ceil(width * height));
    grid.v_scale = 1 / height;
    return grid;
}

static bool compile(scntex_view_sampler *sampler, scntex_compile_options options, double height,
                    bool is_draft, scntex_error *error) {
    const bool solid = options.footprint[2] > 0;
    scntex_schedule schedule = {options,
                                solid ? sampler->uv_per_unit : 0,
                                &sampler->passes_run,
                                solid ? sampler->model : NULL,
                                is_draft,
                                &sampler->is_rough};
    const scntex_compile_options *last = &sampler->compiled_with.options;
    if (sampler->evaluator && (is_draft || !sampler->is_rough) && options.time == last->time &&
        options.seed == last->seed && height == sampler->compiled_height &&
        options.footprint[0] == last->footprint[0] && options.footprint[2] == last->footprint[2] &&
        schedule.uv_per_unit == sampler->compiled_with.uv_per_unit)
        return true;
    drop_program(sampler);
    sampler->compiled_with = schedule;
    sampler->compiled_height = height;
    const scntex_grid grid = filtered_grid(height);
    schedule.options.flat = sampler->layers.filtered && !solid ? &grid : NULL;
    scntex_program *program = scntex_schedule_fields(sampler->look.graph, sampler->layers.fields,
                                                     4 * sampler->layers.count, &schedule, error);
    sampler->evaluator = scntex_evaluator_create(program, sampler->on_cpu ? NULL : sampler->gl, error);
    sampler->gl_refused = program && !sampler->evaluator && !sampler->on_cpu;
    if (sampler->on_cpu)
        scntex_cpu_view_set_fields(&sampler->cpu, sampler->evaluator, sampler->layers.count);
    return sampler->evaluator != NULL;
}

bool scntex_view_sampler_prepare(scntex_view_sampler *sampler, const scntex_view_settings *settings,
                                 double footprint, scntex_error *error) {
    const scntex_view *view = &settings->view;
    sampler->gl_refused = false;
    const scntex_look_slot *output = !settings->lit && settings->shown.is_output ? &settings->shown : NULL;
    const char *output_name =
        output ? output->name : NULL; // in the sampler's look, so the address tells which
    if ((!sampler->planned || output_name != sampler->output) && !plan(sampler, output, error))
        return false;
    sampler->output = output_name;
    const scntex_layers *layers = &sampler->layers;
    const bool sheet = settings->sheet_height > 0;
    const double height = sheet ? settings->sheet_height : 1;
    sampler->wrapped = view->flat;
    // Flat filters are baked while compiling, so their program must outlast changes of the view.
    const bool filters_flat = layers->filtered && (view->flat || sheet);
    const double size = filters_flat ? filtered_grid(height).step[0] : footprint;
    const scntex_compile_options options = {
        .time = layers->animated ? view->time : 0,
        .seed = view->seed,
        .period = {scntex_look_tiles(&sampler->look, 0), scntex_look_tiles(&sampler->look, 1) * height, 0},
        .footprint = {size, size, filters_flat || view->flat ? 0 : size},
        .threads = sampler->cpu.threads,
        .observer = view->observer,
    };
    return layers->count == 0 || compile(sampler, options, height, settings->is_draft, error);
}

size_t scntex_view_sampler_bytes(const scntex_view_sampler *sampler) {
    const scntex_gl_evaluator *gl = sampler->evaluator ? scntex_evaluator_gl(sampler->evaluator) : NULL;
    return sampler->layers.count * sizeof(float[4]) + (gl ? scntex_gl_texel_bytes(gl) : 0);
}

bool scntex_view_sampler_reads(const scntex_view_sampler *sampler, scntex_input input) {
    return sampler->evaluator && scntex_evaluator_program(sampler->evaluator)->inputs & SCNTEX_ALL_OF(input);
}

bool scntex_view_sampler_run(scntex_view_sampler *sampler, scntex_gl_view surface,
                             const scntex_observer *observer, double progress, scntex_error *error) {
    if (sampler->layers.count == 0)
        return true;
    for (int input = SCNTEX_INPUT_POSITION + 1; input < SCNTEX_SAMPLE_INPUTS; input++)
        if (!scntex_view_sampler_reads(sampler, input))
            surface.inputs[input] = 0;
    if (sampler->on_cpu)
        return scntex_cpu_view_eval(&sampler->cpu, sampler->gl, &surface, sampler->images, observer, progress,
                                    error);
    return scntex_gl_eval_view(scntex_evaluator_gl(sampler->evaluator), &surface, sampler->images, error);
}
