// An OpenGL 3.3 core context in a window that is never shown. Only Windows has this side, as it has no EGL.
#ifndef SCNTEX_PLATFORM_HIDDEN_WINDOW_H
#define SCNTEX_PLATFORM_HIDDEN_WINDOW_H

#include <scntex/base.h>

typedef struct scntex_hidden_window scntex_hidden_window;

// Any thread may use and destroy it, one at a time.
scntex_hidden_window *scntex_hidden_window_create(scntex_error *error);
void scntex_hidden_window_destroy(scntex_hidden_window *window); // accepts NULL
bool scntex_hidden_window_make_current(scntex_hidden_window *window, scntex_error *error);

#endif
