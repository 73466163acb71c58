// Choosing a device, and loading OpenGL's functions.
//
// The linker sends some calls through this file, which lists a graphics card before the driver's software
// renderer. It is that same renderer, so only the request tells them apart.
#include "base/memory.h"
#include "check.h"
#include "gl/device.h"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DEVICES = 16 };

static char card; // its address is its handle
static EGLDeviceEXT software, last_opened;
static GLenum glew_status;
static bool glew_misses_functions;

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names
__typeof__(eglGetProcAddress) __real_eglGetProcAddress, __wrap_eglGetProcAddress;
__typeof__(eglGetPlatformDisplay) __real_eglGetPlatformDisplay, __wrap_eglGetPlatformDisplay;
__typeof__(glewInit) __real_glewInit, __wrap_glewInit;
// NOLINTEND(bugprone-reserved-identifier)

static EGLBoolean list_devices(EGLint most, EGLDeviceEXT *devices, EGLint *count) {
    REQUIRE(most >= 2);
    devices[0] = &card;
    devices[1] = software;
    *count = 2;
    return EGL_TRUE;
}

static const char *describe_device(EGLDeviceEXT device, EGLint name) {
    (void)name;
    return device == &card ? "EGL_EXT_device_drm" : "EGL_MESA_device_software";
}

__eglMustCastToProperFunctionPointerType __wrap_eglGetProcAddress(const char *name) {
    return strcmp(name, "eglQueryDevicesEXT") == 0        ? (void (*)(void))list_devices
           : strcmp(name, "eglQueryDeviceStringEXT") == 0 ? (void (*)(void))describe_device
                                                          : __real_eglGetProcAddress(name);
}

EGLDisplay __wrap_eglGetPlatformDisplay(EGLenum platform, void *device, const EGLAttrib *attributes) {
    last_opened = device;
    return __real_eglGetPlatformDisplay(platform, device == &card ? software : device, attributes);
}

GLenum __wrap_glewInit(void) {
    __real_glewInit();
    if (glew_misses_functions)
        glGenFramebuffers = NULL;
    return glew_status;
}

static void find_software_device(void) {
    PFNEGLQUERYDEVICESEXTPROC list =
        (PFNEGLQUERYDEVICESEXTPROC)__real_eglGetProcAddress("eglQueryDevicesEXT");
    PFNEGLQUERYDEVICESTRINGEXTPROC describe =
        (PFNEGLQUERYDEVICESTRINGEXTPROC)__real_eglGetProcAddress("eglQueryDeviceStringEXT");
    EGLDeviceEXT devices[MAX_DEVICES];
    EGLint count = 0;
    if (list && describe && list(MAX_DEVICES, devices, &count))
        for (int k = 0; k < count; k++)
            if (strstr(describe(devices[k], EGL_EXTENSIONS), "EGL_MESA_device_software"))
                software = devices[k];
    if (!software)
        check_skip("Mesa's software renderer is not installed");
}

// NULL if none opens.
static EGLDeviceEXT device_for(const char *chosen, const char *always_software, scntex_error *error) {
    REQUIRE(setenv("SCNTEX_GL_DEVICE", chosen, 1) == 0 &&
            setenv("LIBGL_ALWAYS_SOFTWARE", always_software, 1) == 0);
    scntex_gl *gl = scntex_gl_create(error);
    const bool opened = gl != NULL;
    scntex_gl_destroy(gl);
    return opened ? last_opened : NULL;
}

static void test_choosing(void) {
    CHECK(device_for("", "", NULL) == &card);
    CHECK(device_for("", "False", NULL) == &card);
    CHECK(device_for("", "1", NULL) == software);
    CHECK(device_for("", "true", NULL) == software);
    CHECK(device_for("software", "0", NULL) == software);
    CHECK(device_for("2", "0", NULL) == software);
    CHECK(device_for("1", "1", NULL) == &card);
    CHECK(device_for("LLVMpipe", "0", NULL) == &card); // the first of that name

    static const char *const unknown[] = {"0", "3", "4090", "Voodoo"};
    for (size_t k = 0; k < SCNTEX_COUNT_OF(unknown); k++) {
        scntex_error error;
        CHECK(!device_for(unknown[k], "0", &error) && error.status == SCNTEX_ERROR_UNAVAILABLE);
        CHECK_CONTAINS(error.message, unknown[k]);
        CHECK_CONTAINS(error.message, "; 2: llvmpipe");
    }
}

static void test_glew_is_judged_by_its_functions(void) {
    static const GLenum statuses[] = {GLEW_OK, GLEW_ERROR_NO_GL_VERSION, GLEW_ERROR_GL_VERSION_10_ONLY,
                                      GLEW_ERROR_GLX_VERSION_11_ONLY, GLEW_ERROR_NO_GLX_DISPLAY};
    for (size_t k = 0; k < SCNTEX_COUNT_OF(statuses); k++) {
        scntex_error error;
        glew_status = statuses[k];
        glew_misses_functions = false;
        CHECK(device_for("", "", NULL) != NULL);
        glew_misses_functions = true;
        CHECK(!device_for("", "", &error));
        CHECK_CONTAINS(error.message, "GLEW could not load");
    }
}

int main(void) {
    find_software_device();
    test_choosing();
    test_glew_is_judged_by_its_functions();
    return check_summary();
}
