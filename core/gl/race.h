// Which form of the built-in noise is the faster on a graphics card, found by timing both on it.
//
// A context times each kind of noise once, on the first view that shows enough surface to be a fair test.
#ifndef SCNTEX_GL_RACE_H
#define SCNTEX_GL_RACE_H

#include "compiler/program.h"
#include "gl/view.h"

// Draws the noise in one form. Either may be called several times.
typedef struct scntex_gl_forms {
    bool (*draw)(void *context, scntex_gl_method form, scntex_error *error);
    void *context;
} scntex_gl_forms;

// Draws the noise in the faster form, or in both if it is time to find out.
bool scntex_gl_draw_faster(scntex_gl *gl, const scntex_generator *generator, const scntex_gl_view *view,
                           scntex_gl_forms forms, scntex_error *error);

#endif
