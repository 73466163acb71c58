#include "gl/egl.h"

#include "base/error.h"
#include "base/memory.h"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdlib.h>
#include <string.h>

#define MAX_DEVICES 16

// The display is never terminated: EGL gives every caller in the process the same one, without counting them.
struct scntex_egl {
    EGLDisplay display;
    EGLContext context;
};

static bool lists(const char *extensions, const char *name) {
    return extensions && strstr(extensions, name);
}

static bool open_platform(scntex_egl *egl, EGLenum platform, void *device) {
    static const EGLint wanted[] = {EGL_SURFACE_TYPE, 0, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE};
    static const EGLint version[] = {
        EGL_CONTEXT_MAJOR_VERSION,
        3,
        EGL_CONTEXT_MINOR_VERSION,
        3,
        EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
        EGL_NONE,
    };
    EGLConfig config = NULL;
    EGLint config_count = 0;
    egl->display = eglGetPlatformDisplay(platform, device, NULL);
    if (egl->display == EGL_NO_DISPLAY || !eglInitialize(egl->display, NULL, NULL) ||
        !eglBindAPI(EGL_OPENGL_API) || !eglChooseConfig(egl->display, wanted, &config, 1, &config_count) ||
        config_count == 0)
        return false;
    egl->context = eglCreateContext(egl->display, config, EGL_NO_CONTEXT, version);
    return egl->context != EGL_NO_CONTEXT;
}

// The only way to NVIDIA's driver without a display.
static bool open_graphics_card(scntex_egl *egl) {
    PFNEGLQUERYDEVICESEXTPROC query_devices =
        (PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT");
    PFNEGLQUERYDEVICESTRINGEXTPROC query_string =
        (PFNEGLQUERYDEVICESTRINGEXTPROC)eglGetProcAddress("eglQueryDeviceStringEXT");
    EGLDeviceEXT devices[MAX_DEVICES];
    EGLint count = 0;
    if (!query_devices || !query_string || !query_devices(MAX_DEVICES, devices, &count))
        return false;
    for (int i = 0; i < count; i++)
        if (!lists(query_string(devices[i], EGL_EXTENSIONS), "EGL_MESA_device_software") &&
            open_platform(egl, EGL_PLATFORM_DEVICE_EXT, devices[i]))
            return true;
    return false;
}

static bool open_context(scntex_egl *egl, scntex_error *error) {
    const char *extensions = eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
    bool has_devices = lists(extensions, "EGL_EXT_platform_device");
    bool has_surfaceless = lists(extensions, "EGL_MESA_platform_surfaceless");
    if (!has_devices && !has_surfaceless)
        return scntex_fail(
            error, SCNTEX_ERROR_UNAVAILABLE,
            "no EGL driver for OpenGL is installed (on Debian: libegl-mesa0 and libgl1-mesa-dri)");
    if ((has_devices && open_graphics_card(egl)) ||
        (has_surfaceless && open_platform(egl, EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY)))
        return true;
    return scntex_fail(
        error, SCNTEX_ERROR_UNAVAILABLE,
        "EGL found no OpenGL 3.3 driver (error 0x%x; on Debian, libgl1-mesa-dri has one that needs "
        "no graphics card)",
        (unsigned)eglGetError());
}

scntex_egl *scntex_egl_create(scntex_error *error) {
    scntex_egl *egl = scntex_alloc(1, sizeof *egl, error);
    if (egl && open_context(egl, error))
        return egl;
    free(egl);
    return NULL;
}

void scntex_egl_destroy(scntex_egl *egl) {
    if (!egl)
        return;
    if (eglGetCurrentContext() == egl->context)
        eglMakeCurrent(egl->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(egl->display, egl->context);
    free(egl);
}

bool scntex_egl_make_current(scntex_egl *egl, scntex_error *error) {
    if (eglGetCurrentContext() == egl->context ||
        eglMakeCurrent(egl->display, EGL_NO_SURFACE, EGL_NO_SURFACE, egl->context))
        return true;
    return scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE,
                       "EGL could not make the OpenGL context current on this thread (error 0x%x)",
                       (unsigned)eglGetError());
}
