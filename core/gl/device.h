// Which device a context is made on.
#ifndef SCNTEX_GL_DEVICE_H
#define SCNTEX_GL_DEVICE_H

#include "base/text.h"
#include "gl/context.h"

#define SCNTEX_GL_SOFTWARE "software"

// As scntex_gl_create. `device` is a number from 1, part of a renderer's name, SCNTEX_GL_SOFTWARE, or NULL
// for the best.
scntex_gl *scntex_gl_create_on(const char *device, scntex_error *error);

// Appends "1: NAME" and so on, with `separator` between them. It opens each, so no context stays current.
void scntex_gl_list_devices(scntex_text *text, const char *separator);

#endif
