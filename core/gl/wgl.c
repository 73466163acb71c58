// egl.h for Windows, which has no EGL, and chooses the graphics card for each program by its own settings.
#include "gl/egl.h"

#include "base/error.h"
#include "platform/hidden_window.h"

int scntex_egl_count_devices(void) {
    return 0;
}

// There is no telling without a context.
bool scntex_egl_has_only_software(void) {
    return false;
}

scntex_egl *scntex_egl_create(int device, scntex_error *error) {
    if (device == SCNTEX_EGL_BEST_DEVICE)
        return (scntex_egl *)scntex_hidden_window_create(error);
    scntex_error_set(
        error, SCNTEX_ERROR_UNAVAILABLE,
        "Windows offers one OpenGL device: choose it in Settings, under Display and Graphics, or for "
        "software put Mesa's opengl32.dll beside scntex");
    return NULL;
}

void scntex_egl_destroy(scntex_egl *egl) {
    scntex_hidden_window_destroy((scntex_hidden_window *)egl);
}

bool scntex_egl_make_current(scntex_egl *egl, scntex_error *error) {
    return scntex_hidden_window_make_current((scntex_hidden_window *)egl, error);
}
