// Which device a context is made on.
#ifndef SCNTEX_GL_DEVICE_H
#define SCNTEX_GL_DEVICE_H

#include "base/text.h"
#include "gl/context.h"

#define SCNTEX_GL_SOFTWARE "software"

// As scntex_gl_create. `device` is a number from 1, part of a renderer's name, SCNTEX_GL_SOFTWARE, or NULL
// for the best.
scntex_gl *scntex_gl_create_on(const char *device, scntex_error *error);

// What the environment asks for, or NULL.
const char *scntex_gl_chosen_device(void);
// False if scntex_gl_create is sure to find a software renderer, which takes a tenth of a second to load.
bool scntex_gl_may_find_card(void);

// Appends "1: NAME" and so on, with `separator` between them. It opens each, so no context stays current.
void scntex_gl_list_devices(scntex_text *text, const char *separator);

#endif
