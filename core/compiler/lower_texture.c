// Choosing a texture's prefiltered level.
#include "base/texture.h"
#include "compiler/compiler.h"

#include <math.h>

enum { COARSEST_LEVEL = 16 };

static double period_of(scntex_wrap wrap) {
    return wrap == SCNTEX_WRAP_REPEAT ? 1 : 2 * (wrap == SCNTEX_WRAP_MIRROR);
}

static int choose_level(const scntex_compiler *compiler, const scntex_settings *settings,
                        const scntex_lowered *const inputs[3]) {
    const scntex_texture *texture = settings->texture;
    double sides[3] = {texture->width, texture->height, texture->depth};
    for (int k = 0; k < 3; k++)
        sides[k] = sides[k] > 1 ? sides[k] : 0;
    double texels = scntex_cells_per_sample(compiler, inputs, sides);
    // A volume keeps two slices, since one would make it an image.
    double coarsest = texture->depth > 1 ? log2(texture->depth) - 1 : COARSEST_LEVEL;
    return (int)fmin(fmax(log2(texels) + settings->bias + 1e-6, 0), coarsest);
}

bool scntex_lower_texture(scntex_compiler *compiler, const scntex_graph_node *node,
                          const scntex_lowered *const inputs[3], scntex_lowered *result) {
    const scntex_settings *settings = node->settings;
    scntex_generator generator = {.wrap = (scntex_wrap)settings->wrap, .nearest = settings->filter != 0};
    int level = generator.nearest ? 0 : choose_level(compiler, settings, inputs);
    generator.texture = scntex_texture_level(settings->texture, level, compiler->error);
    if (!generator.texture)
        return false;
    scntex_texture_retain(generator.texture);

    double period = period_of(generator.wrap);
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
    result->node = scntex_compiler_add_generator(compiler, SCNTEX_OP_TEXTURE, nodes,
                                                 (scntex_pending_generator){.generator = generator});
    return true;
}
