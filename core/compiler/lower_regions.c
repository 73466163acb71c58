// The outputs of SCNTEX_OP_REGIONS, from the number of the region at a sample.
#include "compiler/compiler.h"
#include "compiler/region_table.h"

static scntex_id plus(scntex_graph *graph, scntex_id a, double b) {
    return scntex_graph_pair(graph, SCNTEX_OP_ADD, a, scntex_graph_number(graph, b));
}

static scntex_id times(scntex_graph *graph, scntex_id a, double b) {
    return scntex_graph_pair(graph, SCNTEX_OP_MUL, a, scntex_graph_number(graph, b));
}

static scntex_id round_down(scntex_graph *graph, scntex_id a) {
    return scntex_graph_simplify(graph, (scntex_graph_node){.op = SCNTEX_OP_FLOOR, .inputs = {a}});
}

static void read_table(scntex_compiler *compiler, scntex_texture *table, scntex_id number,
                       scntex_id *outputs) {
    scntex_graph *graph = compiler->graph;
    scntex_id column = times(graph, plus(graph, number, 0.5), 1.0 / table->width);
    scntex_id row = times(graph, plus(graph, round_down(graph, column), 0.5), 1.0 / table->height);
    for (int k = 0; k < SCNTEX_REGION_OUTPUTS; k++) {
        scntex_id at[3] = {column, plus(graph, row, (double)k / SCNTEX_REGION_OUTPUTS),
                           scntex_graph_number(graph, 0.5)};
        scntex_generator look_up = {
            .texture = scntex_texture_retain(table), .wrap = SCNTEX_WRAP_REPEAT, .nearest = true};
        outputs[k] = scntex_compiler_add_generator(compiler, SCNTEX_OP_TEXTURE, at,
                                                   (scntex_pending_generator){.generator = look_up});
    }
}

// Of the copies of a region that tiling makes, a sample belongs to the one whose box's middle is nearest.
static scntex_id place_in_tile(scntex_graph *graph, scntex_id place, double period, scntex_id corner,
                               scntex_id size) {
    scntex_id middle = scntex_graph_pair(graph, SCNTEX_OP_ADD, corner, times(graph, size, 0.5));
    scntex_id tiles = times(graph, scntex_graph_pair(graph, SCNTEX_OP_SUB, place, middle), 1 / period);
    return scntex_graph_pair(graph, SCNTEX_OP_SUB, place,
                             times(graph, round_down(graph, plus(graph, tiles, 0.5)), period));
}

void scntex_lower_regions(scntex_compiler *compiler, const scntex_lowered *const inputs[3],
                          const scntex_pass_result *made, scntex_lowered *result) {
    scntex_graph *graph = compiler->graph;
    scntex_id *outputs = result->channels;
    read_table(compiler, made->regions, result->node, outputs);
    for (int k = 0; k < (compiler->job->options.flat ? 2 : 3); k++) {
        scntex_id *centre = &outputs[SCNTEX_REGION_OFFSET + k], *corner = &outputs[SCNTEX_REGION_CORNER + k];
        scntex_id place =
            compiler->job->model
                ? inputs[k]->node
                : plus(graph, scntex_affine_less_offset(graph, inputs[k]->affine), -made->anchor[k]);
        if (made->spans[k].wraps)
            place = place_in_tile(graph, place, made->spans[k].step * made->spans[k].count, *corner,
                                  outputs[SCNTEX_REGION_SIZE + k]);
        *centre = scntex_graph_pair(graph, SCNTEX_OP_SUB, *centre, place);
        *corner = scntex_graph_pair(graph, SCNTEX_OP_SUB, *corner, place);
    }
    for (int k = SCNTEX_REGION_OFFSET + 2; compiler->job->options.flat && k < SCNTEX_REGION_OUTPUTS; k += 3)
        outputs[k] = scntex_graph_number(graph, 0);
    result->node = outputs[0];
}
