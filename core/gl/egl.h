// An OpenGL 3.3 core context with no window and no display.
#ifndef SCNTEX_GL_EGL_H
#define SCNTEX_GL_EGL_H

#include <scntex/base.h>

typedef struct scntex_egl scntex_egl;

// Devices are numbered from 0, and these stand for one.
enum {
    SCNTEX_EGL_BEST_DEVICE = -1, // a graphics card, or else a software renderer
    SCNTEX_EGL_SOFTWARE_DEVICE = -2,
};

// 0 where the driver cannot list them; it may still have a best one.
int scntex_egl_count_devices(void);
// Whether it lists devices, and none is a graphics card. That takes no driver to tell.
bool scntex_egl_has_only_software(void);

scntex_egl *scntex_egl_create(int device, scntex_error *error);
void scntex_egl_destroy(scntex_egl *egl); // accepts NULL
bool scntex_egl_make_current(scntex_egl *egl, scntex_error *error);

#endif
