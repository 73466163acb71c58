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

static EGLContext create_context(EGLDisplay display, EGLConfig config, bool hears_of_resets) {
    const EGLint attributes[] = {
        EGL_CONTEXT_MAJOR_VERSION,
        3,
        EGL_CONTEXT_MINOR_VERSION,
        3,
        EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
        hears_of_resets ? EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY : EGL_NONE,
        EGL_LOSE_CONTEXT_ON_RESET,
        EGL_NONE,
    };
    return eglCreateContext(display, config, EGL_NO_CONTEXT, attributes);
}

static bool open_platform(scntex_egl *egl, EGLenum platform, void *device) {
    static const EGLint wanted[] = {EGL_SURFACE_TYPE, 0, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE};
    EGLConfig config = NULL;
    EGLint config_count = 0;
    egl->display = eglGetPlatformDisplay(platform, device, NULL);
    if (egl->display == EGL_NO_DISPLAY || !eglInitialize(egl->display, NULL, NULL) ||
        !eglBindAPI(EGL_OPENGL_API) || !eglChooseConfig(egl->display, wanted, &config, 1, &config_count) ||
        config_count == 0)
        return false;
    egl->context = create_context(egl->display, config, true);
    if (egl->context == EGL_NO_CONTEXT)
        egl->context = create_context(egl->display, config, false);
    return egl->context != EGL_NO_CONTEXT;
}

static bool has_extension(const char *name) {
    return lists(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), name);
}

static int find_devices(EGLDeviceEXT devices[MAX_DEVICES]) {
    PFNEGLQUERYDEVICESEXTPROC query = (PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT");
    EGLint count = 0;
    return has_extension("EGL_EXT_platform_device") && query && query(MAX_DEVICES, devices, &count) ? count
                                                                                                    : 0;
}

int scntex_egl_count_devices(void) {
    EGLDeviceEXT devices[MAX_DEVICES];
    return find_devices(devices);
}

static bool is_software(EGLDeviceEXT device) {
    PFNEGLQUERYDEVICESTRINGEXTPROC query =
        (PFNEGLQUERYDEVICESTRINGEXTPROC)eglGetProcAddress("eglQueryDeviceStringEXT");
    return query && lists(query(device, EGL_EXTENSIONS), "EGL_MESA_device_software");
}

bool scntex_egl_has_only_software(void) {
    EGLDeviceEXT devices[MAX_DEVICES];
    const int count = find_devices(devices);
    for (int i = 0; i < count; i++)
        if (!is_software(devices[i]))
            return false;
    return count > 0;
}

// The only way to NVIDIA's driver without a display.
static bool open_listed_device(scntex_egl *egl, int wanted) {
    EGLDeviceEXT devices[MAX_DEVICES];
    for (int i = 0, count = find_devices(devices); i < count; i++) {
        const bool suits =
            wanted >= 0 ? i == wanted : is_software(devices[i]) == (wanted == SCNTEX_EGL_SOFTWARE_DEVICE);
        if (suits && open_platform(egl, EGL_PLATFORM_DEVICE_EXT, devices[i]))
            return true;
    }
    return false;
}

static bool open_context(scntex_egl *egl, int device, scntex_error *error) {
    bool has_surfaceless = has_extension("EGL_MESA_platform_surfaceless");
    if (!has_extension("EGL_EXT_platform_device") && !has_surfaceless)
        return scntex_fail(
            error, SCNTEX_ERROR_UNAVAILABLE,
            "no EGL driver for OpenGL is installed (on Debian: libegl-mesa0 and libgl1-mesa-dri)");
    if (open_listed_device(egl, device) ||
        (device == SCNTEX_EGL_BEST_DEVICE && has_surfaceless &&
         open_platform(egl, EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY)))
        return true;
    return scntex_fail(
        error, SCNTEX_ERROR_UNAVAILABLE,
        "EGL found no OpenGL 3.3 driver%s (error 0x%x; on Debian, libgl1-mesa-dri has one that needs "
        "no graphics card)",
        device == SCNTEX_EGL_BEST_DEVICE ? "" : " for the chosen device", (unsigned)eglGetError());
}

scntex_egl *scntex_egl_create(int device, scntex_error *error) {
    scntex_egl *egl = scntex_alloc(1, sizeof *egl, error);
    if (egl && open_context(egl, device, error))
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
