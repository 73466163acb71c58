// Choosing a texture's prefiltered level: the coarsest whose texels are no wider than a sample. Under a warp
// that differs from place to place, and then each level that may be needed is read, and one is picked.
#include "base/texture.h"
#include "compiler/compiler.h"

#include <math.h>

enum { COARSEST_LEVEL = 16 };

#define LEVEL_ROUNDING 1e-6 // so that exactly two texels to a sample is level 1

static double period_of(scntex_wrap wrap) {
    return wrap == SCNTEX_WRAP_REPEAT ? 1 : 2 * (wrap == SCNTEX_WRAP_MIRROR);
}

static int level_at(const scntex_settings *settings, double rate) {
    // A volume keeps two slices, since one would make it an image.
    double coarsest = settings->texture->depth > 1 ? log2(settings->texture->depth) - 1 : COARSEST_LEVEL;
    return (int)fmin(fmax(log2(rate) + settings->bias + LEVEL_ROUNDING, 0), coarsest);
}

static scntex_rate rate_of_texels(scntex_compiler *compiler, const scntex_settings *settings,
                                  const scntex_lowered *const inputs[3]) {
    const scntex_texture *texture = settings->texture;
    double sides[3] = {texture->width, texture->height, texture->depth};
    for (int k = 0; k < 3; k++)
        sides[k] = sides[k] > 1 ? sides[k] : 0;
    return scntex_rate_of_texels(compiler, inputs, sides, exp2(-settings->bias));
}

// Sets `node` to 0 after a failure that is left in the graph.
static bool read_level(scntex_compiler *compiler, const scntex_settings *settings, const scntex_id at[3],
                       int level, scntex_id *node) {
    scntex_generator generator = {.texture = scntex_texture_level(settings->texture, level, compiler->error),
                                  .wrap = (scntex_wrap)settings->wrap,
                                  .nearest = settings->filter != 0};
    if (!generator.texture)
        return false;
    scntex_texture_retain(generator.texture);
    *node = scntex_compiler_add_generator(compiler, SCNTEX_OP_TEXTURE, at,
                                          (scntex_pending_generator){.generator = generator});
    return true;
}

static bool read_levels(scntex_compiler *compiler, const scntex_settings *settings, const scntex_id at[3],
                        scntex_rate rate, scntex_lowered *result) {
    scntex_graph *graph = compiler->graph;
    int finest = level_at(settings, rate.least), coarsest = level_at(settings, rate.most);
    if (finest == coarsest)
        return read_level(compiler, settings, at, finest, &result->node);
    for (int level = finest; level <= coarsest; level++) {
        scntex_id look_up;
        if (!read_level(compiler, settings, at, level, &look_up))
            return false;
        double threshold = exp2(level - settings->bias - LEVEL_ROUNDING) / rate.unit;
        scntex_id is_too_coarse = scntex_graph_pair(
            graph, SCNTEX_OP_SUB, scntex_graph_number(graph, threshold * threshold), rate.square);
        for (int c = 0; look_up && c < settings->texture->channels; c++) {
            scntex_graph_node output = {.op = SCNTEX_OP_OUTPUT, .inputs = {look_up}, .value = c};
            scntex_id value = c == 0 ? look_up : scntex_graph_intern(graph, output);
            scntex_graph_node pick = {.op = SCNTEX_OP_SELECT,
                                      .inputs = {is_too_coarse, result->channels[c], value}};
            result->channels[c] = level == finest ? value : scntex_graph_simplify(graph, pick);
        }
    }
    result->node = result->channels[0];
    return true;
}

bool scntex_lower_texture(scntex_compiler *compiler, const scntex_graph_node *node,
                          const scntex_lowered *const inputs[3], scntex_lowered *result) {
    const scntex_settings *settings = node->settings;
    double period = period_of((scntex_wrap)settings->wrap);
    scntex_id nodes[3];
    for (int k = 0; k < 3; k++) {
        if (k == 2 && settings->texture->depth == 1) {
            nodes[k] = scntex_graph_number(compiler->graph, 0.5);
            continue;
        }
        nodes[k] = scntex_affine_reduce(compiler->graph, inputs[k], period);
        for (int along = 0; along < 3; along++) {
            const scntex_repeat *input = &inputs[k]->motion.repeat[along];
            if (input->broken || period == 0 || !scntex_is_multiple(input->shift, period))
                scntex_repeat_require(&result->motion.repeat[along], input, node->location);
        }
    }
    scntex_rate rate = settings->filter != 0 ? (scntex_rate){0} : rate_of_texels(compiler, settings, inputs);
    return read_levels(compiler, settings, nodes, rate, result);
}
