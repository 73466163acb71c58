#include "gl/device.h"

#include "base/memory.h"
#include "gl/egl.h"
#include "platform/print.h"

#include <stdlib.h>
#include <string.h>

#define MOST_NUMBER_DIGITS 2 // more are part of a name, as in "4090"

static scntex_gl *open_device(int device, scntex_error *error) {
    scntex_egl *egl = scntex_egl_create(device, error);
    scntex_gl *gl = egl && scntex_egl_make_current(egl, error) ? scntex_gl_adopt(error) : NULL;
    if (gl)
        gl->egl = egl;
    else
        scntex_egl_destroy(egl);
    return gl;
}

static bool contains_ignoring_case(const char *text, const char *part) {
    for (; *text; text++) {
        size_t k = 0;
        while (part[k] && scntex_ascii_lower(text[k]) == scntex_ascii_lower(part[k]))
            k++;
        if (!part[k])
            return true;
    }
    return false;
}

// A driver that cannot list its devices has one: its best.
static int listed_count(void) {
    const int count = scntex_egl_count_devices();
    return count > 0 ? count : 1;
}

static scntex_gl *open_listed(int index, scntex_error *error) {
    return open_device(scntex_egl_count_devices() > 0 ? index : SCNTEX_EGL_BEST_DEVICE, error);
}

void scntex_gl_list_devices(scntex_text *text, const char *separator) {
    for (int index = 0, count = listed_count(); index < count; index++) {
        scntex_gl *gl = open_listed(index, NULL);
        scntex_text_printf(text, "%s%d: %s", index > 0 ? separator : "", index + 1,
                           gl ? gl->renderer : "(cannot be opened)");
        scntex_gl_destroy(gl);
    }
}

static void fail_unknown(const char *device, scntex_error *error) {
    scntex_text list = {0};
    scntex_gl_list_devices(&list, "; ");
    if (scntex_text_check(&list, error))
        scntex_error_set(error, SCNTEX_ERROR_UNAVAILABLE,
                         "there is no OpenGL device '%s'; the devices are %s", device, list.data);
    scntex_text_free(&list);
}

scntex_gl *scntex_gl_create_on(const char *device, scntex_error *error) {
    if (!device || strcmp(device, SCNTEX_GL_SOFTWARE) == 0)
        return open_device(device ? SCNTEX_EGL_SOFTWARE_DEVICE : SCNTEX_EGL_BEST_DEVICE, error);
    const size_t digits = strspn(device, "0123456789");
    const bool is_number = !device[digits] && digits <= MOST_NUMBER_DIGITS;
    for (int index = 0, count = listed_count(); index < count; index++) {
        if (is_number && strtol(device, NULL, 10) == index + 1)
            return open_listed(index, error);
        scntex_gl *gl = is_number ? NULL : open_listed(index, NULL);
        if (gl && contains_ignoring_case(gl->renderer, device))
            return gl;
        scntex_gl_destroy(gl);
    }
    fail_unknown(device, error);
    return NULL;
}

// As Mesa reads it.
static bool is_switched_on(const char *value) {
    static const char *const off[] = {"", "0", "n", "no", "f", "false"};
    for (size_t k = 0; value && k < SCNTEX_COUNT_OF(off); k++)
        if (scntex_equal_ignoring_case(value, off[k]))
            return false;
    return value != NULL;
}

const char *scntex_gl_chosen_device(void) {
    const char *chosen = getenv("SCNTEX_GL_DEVICE");
    return chosen && *chosen ? chosen : NULL;
}

bool scntex_gl_may_find_card(void) {
    // With these, Mesa puts another driver or name behind its software device, as on WSL.
    static const char *const overrides[] = {"GALLIUM_DRIVER", "MESA_LOADER_DRIVER_OVERRIDE",
                                            "force_gl_renderer"};
    for (size_t k = 0; k < SCNTEX_COUNT_OF(overrides); k++)
        if (getenv(overrides[k]))
            return true;
    return scntex_gl_chosen_device() || !scntex_egl_has_only_software();
}

scntex_gl *scntex_gl_create(scntex_error *error) {
    if (scntex_gl_chosen_device())
        return scntex_gl_create_on(scntex_gl_chosen_device(), error);
    // The variable is Mesa's, and means nothing where Mesa is not installed.
    scntex_gl *gl = is_switched_on(getenv("LIBGL_ALWAYS_SOFTWARE"))
                        ? scntex_gl_create_on(SCNTEX_GL_SOFTWARE, NULL)
                        : NULL;
    return gl ? gl : scntex_gl_create_on(NULL, error);
}
