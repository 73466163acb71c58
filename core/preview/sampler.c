#include "preview/sampler.h"

#include "preview/cut.h"

#include <math.h>

// The longer side of the flat bake that filters work on in the flat view and on a sheet.
enum { FILTERED_SIDE = 1024 };

static void drop_program(scntex_view_sampler *sampler) {
    scntex_evaluator_destroy(sampler->evaluator);
    sampler->evaluator = NULL;
}

void scntex_view_sampler_release(scntex_view_sampler *sampler) {
    drop_program(sampler);
    scntex_layers_release(&sampler->layers);
    sampler->planned = false;
}

static bool plan(scntex_view_sampler *sampler, const scntex_subject *subject,
                 const scntex_view_settings *settings, scntex_error *error) {
    const scntex_look_slot *output = !settings->lit && settings->shown.is_output ? &settings->shown : NULL;
    const char *output_name =
        output ? output->name : NULL; // in the subject's look, so the address tells which
    if (sampler->planned && sampler->look_version == subject->look_version && output_name == sampler->output)
        return true;
    scntex_view_sampler_release(sampler);
    sampler->look_version = subject->look_version;
    sampler->output = output_name;
    sampler->planned = scntex_layers_init(&sampler->layers, &subject->look, output, error);
    return sampler->planned;
}

// The flat bake that filters work on, one unit wide.
static scntex_grid filtered_grid(double height) {
    const int width = (int)ceil(FILTERED_SIDE / fmax(height, 1));
    scntex_grid grid = scntex_flat_grid(width, (int)ceil(width * height));
    grid.v_scale = 1 / height;
    return grid;
}

static bool compile(scntex_view_sampler *sampler, scntex_subject *subject, scntex_compile_options options,
                    double height, bool is_draft, scntex_error *error) {
    const bool solid = options.footprint[2] > 0;
    scntex_schedule schedule = {options,
                                solid ? subject->uv_per_unit : 0,
                                &subject->passes_run,
                                solid ? subject->original : NULL,
                                is_draft,
                                &sampler->is_rough};
    const scntex_compile_options *last = &sampler->compiled_with.options;
    if (sampler->evaluator && (is_draft || !sampler->is_rough) && options.time == last->time &&
        options.seed == last->seed && height == sampler->compiled_height &&
        options.footprint[0] == last->footprint[0] && options.footprint[2] == last->footprint[2] &&
        schedule.uv_per_unit == sampler->compiled_with.uv_per_unit &&
        (!sampler->layers.filtered || sampler->original_version == subject->original_version))
        return true;
    drop_program(sampler);
    sampler->compiled_with = schedule;
    sampler->compiled_height = height;
    sampler->original_version = subject->original_version;
    const scntex_grid grid = filtered_grid(height);
    schedule.options.flat = sampler->layers.filtered && !solid ? &grid : NULL;
    scntex_program *program = scntex_schedule_fields(subject->look.graph, sampler->layers.fields,
                                                     4 * sampler->layers.count, &schedule, error);
    sampler->evaluator = scntex_evaluator_create(program, sampler->gl, error);
    sampler->gl_refused = program && !sampler->evaluator;
    return sampler->evaluator != NULL;
}

bool scntex_view_sampler_prepare(scntex_view_sampler *sampler, scntex_subject *subject,
                                 const scntex_view_settings *settings, double footprint,
                                 scntex_error *error) {
    const scntex_view *view = &settings->view;
    sampler->gl_refused = false;
    if (!plan(sampler, subject, settings, error))
        return false;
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
        .period = {scntex_look_tiles(&subject->look, 0), scntex_look_tiles(&subject->look, 1) * height, 0},
        .footprint = {size, size, filters_flat || view->flat ? 0 : size},
        .threads = subject->threads,
        .observer = view->observer,
    };
    return layers->count == 0 || compile(sampler, subject, options, height, settings->is_draft, error);
}

size_t scntex_view_sampler_generators(const scntex_view_sampler *sampler) {
    return sampler->evaluator ? scntex_count_generators(scntex_evaluator_program(sampler->evaluator)) : 0;
}

bool scntex_view_sampler_reads(const scntex_view_sampler *sampler, scntex_input input) {
    return sampler->evaluator && scntex_evaluator_program(sampler->evaluator)->inputs & SCNTEX_ALL_OF(input);
}
