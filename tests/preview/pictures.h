// What the preview tests share.
#ifndef TESTS_PREVIEW_PICTURES_H
#define TESTS_PREVIEW_PICTURES_H

#include <scntex/preview.h>

scntex_preview *open_preview(scntex_preview_evaluator evaluator, int threads);
void use_shape(scntex_preview *preview, const char *shape);
// RGB, to free. A view with no height is square.
uint8_t *take_picture(scntex_preview *preview, const scntex_material *material, scntex_view view);

// factor x an input such as SCNTEX_OP_X, plus offset.
scntex_node ramp(scntex_graph *graph, scntex_op input, double factor, double offset);
// Sparse noise about one half.
scntex_node grey_noise(scntex_graph *graph, double scale);
// One that sets every channel.
scntex_material busy_material(scntex_graph *graph, scntex_bump bumps[2], double scale);

#endif
