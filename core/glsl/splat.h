// GLSL for splats: sparse convolution with an artist's kernel.
#ifndef SCNTEX_GLSL_SPLAT_H
#define SCNTEX_GLSL_SPLAT_H

#include "glsl/scope.h"

// Up to the last that is used.
int scntex_glsl_splat_channel_count(const scntex_generator *generator);

// Adds a function from the splat's inputs to an array of its channels, and returns its name. Recurses
// at most SCNTEX_MAX_NESTING deep.
scntex_glsl_term scntex_glsl_splat_function(scntex_glsl_writer *writer, const scntex_generator *generator);

// Defines `lattice`.
void scntex_glsl_splat_lattice(scntex_glsl_scope *body, const scntex_generator *generator);
// The half of a body that runs once for a source. Reads `lattice`, `cell` and `source`, and defines `radius`.
void scntex_glsl_splat_source(scntex_glsl_scope *body, const scntex_generator *generator);
// The half that runs for each sample. Reads `radius` and `offset`, the sample in the kernel at full radius;
// `miss` is the statement for a sample outside.
void scntex_glsl_splat_sample(scntex_glsl_scope *body, const char *miss);

// After both halves. A channel that is not used is 0.
scntex_glsl_term scntex_glsl_splat_key(scntex_glsl_scope *body);
scntex_glsl_term scntex_glsl_splat_channel(scntex_glsl_scope *body, const scntex_generator *generator,
                                           int channel);

#endif
