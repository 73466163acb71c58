// The devices, the driver and its limits, in words.
#ifndef SCNTEX_GL_DESCRIPTION_H
#define SCNTEX_GL_DESCRIPTION_H

#include "base/text.h"

#include <scntex/gl.h>

// As scntex_gl_create, and appends a line for each fact.
scntex_gl *scntex_gl_open_and_describe(scntex_text *text, scntex_error *error);

#endif
