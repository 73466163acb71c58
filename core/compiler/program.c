#include "compiler/compiler.h"

#include <stdlib.h>

scntex_grid scntex_flat_grid(int width, int height) {
    double pixel = 1.0 / width;
    return (scntex_grid){.origin = {pixel / 2, (height - 0.5) * pixel, 0},
                         .step = {pixel, -pixel},
                         .width = width,
                         .height = height,
                         .v_scale = (double)width / height};
}

void scntex_generator_release(scntex_generator *generator) {
    scntex_program_destroy(generator->body);
    scntex_texture_release(generator->texture);
}

void scntex_program_destroy(scntex_program *program) {
    if (!program)
        return;
    for (size_t k = 0; k < program->instruction_count; k++) {
        if (program->instructions[k].generator)
            scntex_generator_release(program->instructions[k].generator);
        free(program->instructions[k].generator);
    }
    for (size_t k = 0; k < program->location_count; k++)
        free(program->locations[k]);
    free(program->locations);
    free(program->seams);
    free(program->outputs);
    free(program->instructions);
    free(program);
}

const char *scntex_program_seam_location(const scntex_program *program, size_t output, int axis) {
    return output < program->output_count && axis >= 0 && axis < 3 ? program->seams[output][axis] : NULL;
}
