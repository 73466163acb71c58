#include "gl/cost.h"

#include <math.h>

#define BALL_VOLUME 0.524   // in cells
#define CANDIDATE_TIME 28   // hashing a source and weighing it
#define BATCH_SLABS 32      // as in shaders/field/splat.glsl
#define GENERATOR_CODE 100  // finding the cell
#define DRAWING_VISITS 1000 // to the boxes and segments of one round contour
#define DRAWING_GROWTH 4    // further visits, by the root of the table's size

static void add(scntex_gl_cost *total, scntex_gl_cost part, double times, double most_times) {
    total->code += part.code;
    total->time += part.time * times;
    total->iterations += part.iterations * most_times;
    total->textures += part.textures;
}

scntex_gl_cost scntex_gl_body_cost(const scntex_program *body, bool per_sample) {
    scntex_gl_cost total = {0};
    for (size_t i = 0; i < body->instruction_count; i++)
        if (body->instructions[i].per_sample == per_sample)
            add(&total, scntex_gl_instruction_cost(&body->instructions[i]), 1, 1);
    return total;
}

static scntex_gl_cost sparse_cost(const scntex_generator *generator) {
    double slabs = ceil(generator->density) + 1, batches = 4 * ceil(slabs / BATCH_SLABS);
    scntex_gl_cost total = {GENERATOR_CODE + CANDIDATE_TIME, GENERATOR_CODE + 4 * slabs * CANDIDATE_TIME,
                            4 * slabs + 2 * batches, 0};
    if (!generator->body)
        return total;
    // Samples run in lockstep. When they are far apart, each column may be the fullest for one of them.
    double visits = BALL_VOLUME * generator->density + batches, most_visits = 4 * visits;
    add(&total, (scntex_gl_cost){GENERATOR_CODE, GENERATOR_CODE, 1, 0}, visits, most_visits);
    add(&total, scntex_gl_body_cost(generator->body, false), visits, most_visits);
    add(&total, scntex_gl_body_cost(generator->body, true), visits, most_visits);
    return total;
}

// At worst a sample is equally far from all the edges around it, as in the middle of an O.
static scntex_gl_cost drawing_cost(const scntex_generator *generator) {
    double texels = (double)scntex_texture_plane_size(generator->texture);
    double visits = fmin(texels, DRAWING_VISITS + sqrt(texels) * DRAWING_GROWTH);
    return (scntex_gl_cost){4 * GENERATOR_CODE, visits * CANDIDATE_TIME, visits, 1};
}

scntex_gl_cost scntex_gl_instruction_cost(const scntex_instruction *instruction) {
    switch (instruction->op) {
    case SCNTEX_OP_CONSTANT: return (scntex_gl_cost){0};
    case SCNTEX_OP_SIN:
    case SCNTEX_OP_COS:
    case SCNTEX_OP_EXP:
    case SCNTEX_OP_LOG:
    case SCNTEX_OP_POW:
    case SCNTEX_OP_ATAN: return (scntex_gl_cost){8, 30, 0, 0};
    case SCNTEX_OP_NOISE:
    case SCNTEX_OP_SPLAT: return sparse_cost(instruction->generator);
    case SCNTEX_OP_VORONOI: return (scntex_gl_cost){3 * GENERATOR_CODE, 4000, 500, 0};
    case SCNTEX_OP_CELL: return (scntex_gl_cost){GENERATOR_CODE, GENERATOR_CODE, 0, 0};
    case SCNTEX_OP_TEXTURE: return (scntex_gl_cost){GENERATOR_CODE, 400, 10, 1};
    case SCNTEX_OP_DRAWING: return drawing_cost(instruction->generator);
    default: break;
    }
    return instruction->generator ? (scntex_gl_cost){2 * GENERATOR_CODE, 500, 10, 0}
                                  : (scntex_gl_cost){1, 1, 0, 0};
}
