// Reading the result of a pass on a model. It is built of plain look-ups and arithmetic, so the evaluators
// need to know nothing of meshes. model/net.h describes what is read.
#include "base/error.h"
#include "compiler/compiler.h"

#define NEAR_APEX 1e-6 // the least `down` that is divided by
#define MOST_BEYOND 8  // cells; slopes are taken past a triangle's edge, but a sliver says little of far away

static scntex_id number(scntex_graph *graph, double value) {
    return scntex_graph_number(graph, value);
}

static scntex_id apply(scntex_graph *graph, scntex_op op, scntex_id a, scntex_id b, scntex_id c) {
    return scntex_graph_simplify(graph, (scntex_graph_node){.op = op, .inputs = {a, b, c}});
}

static scntex_id plus(scntex_graph *graph, scntex_id a, scntex_id b) {
    return scntex_graph_pair(graph, SCNTEX_OP_ADD, a, b);
}

static scntex_id minus(scntex_graph *graph, scntex_id a, scntex_id b) {
    return scntex_graph_pair(graph, SCNTEX_OP_SUB, a, b);
}

static scntex_id times(scntex_graph *graph, scntex_id a, scntex_id b) {
    return scntex_graph_pair(graph, SCNTEX_OP_MUL, a, b);
}

static scntex_id input(scntex_graph *graph, scntex_op op) {
    return scntex_graph_intern(graph, (scntex_graph_node){.op = op});
}

static scntex_id channel(scntex_graph *graph, scntex_id look_up, int index) {
    scntex_graph_node output = {.op = SCNTEX_OP_OUTPUT, .inputs = {look_up}, .value = index};
    return look_up && index > 0 ? scntex_graph_intern(graph, output) : look_up;
}

// The entry of a list that lies `index` on from the start of a row. A float could not count a whole list.
static scntex_id fetch(scntex_compiler *compiler, scntex_texture *list, scntex_id row, scntex_id index) {
    scntex_graph *graph = compiler->graph;
    scntex_id half = number(graph, 0.5), rows = times(graph, index, number(graph, 1.0 / SCNTEX_LIST_WIDTH));
    scntex_id whole = apply(graph, SCNTEX_OP_FLOOR, rows, 0, 0);
    scntex_id x = plus(graph, minus(graph, rows, whole), number(graph, 0.5 / SCNTEX_LIST_WIDTH));
    scntex_id y = times(graph, plus(graph, whole, plus(graph, row, half)), number(graph, 1.0 / list->height));
    scntex_generator generator = {
        .texture = scntex_texture_retain(list), .wrap = SCNTEX_WRAP_CLAMP, .nearest = true};
    if (x && y)
        return scntex_compiler_add_generator(compiler, SCNTEX_OP_TEXTURE, (scntex_id[]){x, y, half},
                                             (scntex_pending_generator){.generator = generator});
    scntex_texture_release(list);
    return 0;
}

static scntex_id fetch_for_triangle(scntex_compiler *compiler, scntex_texture *list) {
    return fetch(compiler, list, number(compiler->graph, 0), input(compiler->graph, SCNTEX_OP_TRIANGLE));
}

// `down` for frame 0, and `aside` for frame 1. `steps` may be NULL.
static scntex_id place_in_triangle(scntex_compiler *compiler, const scntex_net_index *net, int frame,
                                   const scntex_lowered *const *steps) {
    static const scntex_op position[] = {SCNTEX_OP_X, SCNTEX_OP_Y, SCNTEX_OP_Z};
    scntex_graph *graph = compiler->graph;
    if (!compiler->frames[frame])
        compiler->frames[frame] = fetch_for_triangle(compiler, net->frames[frame]);
    scntex_id sum = channel(graph, compiler->frames[frame], 3);
    for (int axis = 0; axis < 3; axis++) {
        scntex_id shift = number(graph, compiler->job->options.origin[axis] - net->origin[axis]);
        scntex_id along =
            plus(graph, input(graph, position[axis]), steps ? plus(graph, shift, steps[axis]->node) : shift);
        sum = plus(graph, sum, times(graph, along, channel(graph, compiler->frames[frame], axis)));
    }
    return sum;
}

// Which of `count` cells a place from 0 to 1 falls in, or is nearest.
static scntex_id find_cell(scntex_graph *graph, scntex_id place, scntex_id count, scntex_id *within) {
    scntex_id cells = times(graph, place, count);
    scntex_id cell = apply(graph, SCNTEX_OP_CLAMP, apply(graph, SCNTEX_OP_FLOOR, cells, 0, 0),
                           number(graph, 0), minus(graph, count, number(graph, 1)));
    *within = minus(graph, cells, cell);
    return cell;
}

// This form is exact where the two are equal.
static scntex_id blend(scntex_graph *graph, scntex_id from, scntex_id to, scntex_id share) {
    return plus(graph, from, times(graph, minus(graph, to, from), share));
}

static void read_net(scntex_compiler *compiler, const scntex_pass_result *made,
                     const scntex_lowered *const *steps, scntex_id *values) {
    scntex_graph *graph = compiler->graph;
    scntex_id down = place_in_triangle(compiler, &made->net, 0, steps), least = number(graph, NEAR_APEX);
    scntex_id aside = place_in_triangle(compiler, &made->net, 1, steps), one = number(graph, 1);
    down = apply(graph, SCNTEX_OP_CLAMP, down, number(graph, -MOST_BEYOND), number(graph, MOST_BEYOND));
    aside = apply(graph, SCNTEX_OP_CLAMP, aside, number(graph, -MOST_BEYOND), number(graph, MOST_BEYOND));
    down = apply(graph, SCNTEX_OP_SELECT, minus(graph, apply(graph, SCNTEX_OP_ABS, down, 0, 0), least), down,
                 least);

    scntex_id grid = fetch_for_triangle(compiler, made->net.grids), columns = channel(graph, grid, 3),
              within[2];
    scntex_id row = find_cell(graph, down, channel(graph, grid, 2), &within[0]);
    scntex_id column = find_cell(graph, apply(graph, SCNTEX_OP_DIV, aside, down, 0), columns, &within[1]);
    for (int k = 0; made->is_nearest && k < 2; k++)
        within[k] = apply(graph, SCNTEX_OP_STEP, number(graph, 0.5), within[k], 0);
    scntex_id stride = plus(graph, columns, one), corners[4];
    scntex_id first = plus(graph, plus(graph, grid, column), times(graph, row, stride));
    for (int k = 0; k < 4; k++) {
        scntex_id index = k & 2 ? plus(graph, first, stride) : first;
        corners[k] =
            fetch(compiler, made->texture, channel(graph, grid, 1), k & 1 ? plus(graph, index, one) : index);
    }
    for (int c = 0; c < made->texture->channels; c++) {
        scntex_id rows[2];
        for (size_t k = 0; k < 2; k++)
            rows[k] = blend(graph, channel(graph, corners[2 * k], c), channel(graph, corners[2 * k + 1], c),
                            within[1]);
        values[c] = blend(graph, rows[0], rows[1], within[0]);
        if (made->eases)
            values[c] = apply(graph, SCNTEX_OP_SMOOTHSTEP, number(graph, 0), one, values[c]);
    }
}

void scntex_read_from_model(scntex_compiler *compiler, const scntex_graph_node *node,
                            const scntex_lowered *const inputs[3], const scntex_pass_result *made,
                            scntex_lowered *result) {
    if (made->is_coarse && !compiler->job->is_draft)
        scntex_compiler_warn(compiler, node,
                             "this radius is too small to be resolved over so large a surface, so the result "
                             "is softer than asked for");
    if (made->layout == SCNTEX_LAID_OUT_BY_TRIANGLES)
        result->channels[0] = fetch_for_triangle(compiler, made->texture);
    else
        read_net(compiler, made, node->op == SCNTEX_OP_MODEL ? inputs : NULL, result->channels);
    result->node = result->channels[0];
    // Like noise, it counts as level when fading: its slopes within a cell say nothing of its detail.
    for (int c = 0; c < made->texture->channels && result->channels[c]; c++)
        scntex_count_as_level(compiler, result->channels[c]);
}

bool scntex_lower_absent_model(scntex_compiler *compiler, const scntex_graph_node *node,
                               scntex_lowered *result) {
    scntex_model_property property = (scntex_model_property)node->settings->property;
    if (!compiler->job->options.flat) {
        char place[512];
        scntex_graph_format_location(compiler->source, node->location, ": ", place, sizeof place);
        return scntex_fail(compiler->error, SCNTEX_ERROR_ARGUMENT,
                           "%stex.model.%s is known only on a surface, and there is none in a volume or at "
                           "loose points. Bake it on a mesh",
                           place, scntex_op_describe(node->op)->options[0]->choices[property]);
    }
    bool is_one = property == SCNTEX_MODEL_OCCLUSION || property == SCNTEX_MODEL_COLOR;
    double piece = scntex_piece_number(0, compiler->job->options.seed);
    scntex_lower_number(compiler, property == SCNTEX_MODEL_PIECE ? piece : is_one, result);
    for (int c = 0; c < 3; c++)
        result->channels[c] = result->node;
    return true;
}
