#include "bake/evaluator.h"

#include "compiler/program.h"
#include "pass/schedule.h"

scntex_compile_options scntex_bake_compile_options(const scntex_bake_settings *options) {
    return (scntex_compile_options){
        .time = options->time,
        .seed = options->seed,
        .threads = options->threads,
        .observer = options->observer,
    };
}

scntex_compile_options scntex_flat_compile_options(const scntex_bake_settings *options, const bool tile[3],
                                                   const scntex_grid *image) {
    scntex_compile_options compile = scntex_bake_compile_options(options);
    bool solid = options->depth > 1;
    compile.flat = solid ? NULL : image;
    int sides[3] = {options->width, options->height, options->depth};
    for (int axis = 0; axis < (solid ? 3 : 2); axis++) {
        compile.footprint[axis] = 1.0 / options->width;
        compile.period[axis] = tile[axis] ? (double)sides[axis] / options->width : 0;
    }
    return compile;
}

scntex_evaluator *scntex_bake_evaluator_create(const scntex_bake_plan *plan, const scntex_node *fields,
                                               size_t count, size_t twin_count,
                                               const scntex_compile_options *compile, scntex_error *error) {
    scntex_schedule schedule = {.options = *compile,
                                .uv_per_unit = plan->uv_per_unit,
                                .cache = plan->passes_run,
                                .model = plan->model};
    scntex_program *program = scntex_schedule_fields(plan->graph, fields, count, &schedule, error);
    if (program)
        program->twin_outputs = twin_count;
    return scntex_evaluator_create(program, plan->gl, error);
}
