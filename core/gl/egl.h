// An OpenGL 3.3 core context with no window and no display.
#ifndef SCNTEX_GL_EGL_H
#define SCNTEX_GL_EGL_H

#include <scntex/base.h>

typedef struct scntex_egl scntex_egl;

// Prefers a graphics card to a software renderer.
scntex_egl *scntex_egl_create(scntex_error *error);
void scntex_egl_destroy(scntex_egl *egl); // accepts NULL
bool scntex_egl_make_current(scntex_egl *egl, scntex_error *error);

#endif
