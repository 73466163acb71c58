// The window has a thread of its own. A window dies with the thread that made it, and one that answers no
// messages hangs the programs that broadcast them.
#include "platform/hidden_window.h"

#include "base/memory.h"
#include "platform/thread.h"
#include "platform/windows/win32.h"

#include <GL/gl.h>
#include <GL/wglext.h>
#include <stdlib.h>

struct scntex_hidden_window {
    scntex_thread thread;
    scntex_semaphore opened;
    HWND handle;
    HDC surface;
    HGLRC context;
};

static LRESULT CALLBACK answer(HWND handle, UINT message, WPARAM first, LPARAM second) {
    if (message == WM_APP)
        PostQuitMessage(0);
    return message == WM_CLOSE ? 0 : DefWindowProcW(handle, message, first, second);
}

static HGLRC create_core_context(HDC surface, PFNWGLCREATECONTEXTATTRIBSARBPROC create,
                                 bool hears_of_resets) {
    const int attributes[] = {
        WGL_CONTEXT_MAJOR_VERSION_ARB,
        3,
        WGL_CONTEXT_MINOR_VERSION_ARB,
        3,
        WGL_CONTEXT_PROFILE_MASK_ARB,
        WGL_CONTEXT_CORE_PROFILE_BIT_ARB,
        hears_of_resets ? WGL_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB : 0,
        WGL_LOSE_CONTEXT_ON_RESET_ARB,
        0,
    };
    return create(surface, NULL, attributes);
}

// The function that makes a modern context can be had only from an old one.
static HGLRC create_context(HDC surface) {
    const PIXELFORMATDESCRIPTOR format = {.nSize = sizeof format,
                                          .nVersion = 1,
                                          .dwFlags =
                                              PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER,
                                          .iPixelType = PFD_TYPE_RGBA,
                                          .cColorBits = 24};
    HGLRC old = SetPixelFormat(surface, ChoosePixelFormat(surface, &format), &format)
                    ? wglCreateContext(surface)
                    : NULL;
    if (!old)
        return NULL;
    const PROC found = wglMakeCurrent(surface, old) ? wglGetProcAddress("wglCreateContextAttribsARB") : NULL;
    HGLRC context = NULL;
    for (int hears = true; found && !context && hears >= false; hears--)
        context =
            create_core_context(surface, (PFNWGLCREATECONTEXTATTRIBSARBPROC)(void (*)(void))found, hears);
    wglMakeCurrent(NULL, NULL);
    wglDeleteContext(old);
    return context;
}

static void keep_window(void *context) {
    scntex_hidden_window *window = context;
    const WNDCLASSW kind = {.style = CS_OWNDC,
                            .lpfnWndProc = answer,
                            .hInstance = scntex_own_module(),
                            .lpszClassName = L"scntex hidden window"};
    RegisterClassW(&kind); // fails harmlessly while there is another such window
    HWND handle = CreateWindowW(kind.lpszClassName, L"", WS_POPUP | WS_CLIPSIBLINGS | WS_CLIPCHILDREN, 0, 0,
                                1, 1, NULL, NULL, kind.hInstance, NULL);
    window->handle = handle;
    window->surface = handle ? GetDC(handle) : NULL;
    window->context = window->surface ? create_context(window->surface) : NULL;
    scntex_semaphore_post(&window->opened);
    for (MSG message; handle && GetMessageW(&message, NULL, 0, 0) > 0;)
        DispatchMessageW(&message);
    if (handle)
        DestroyWindow(handle);
    UnregisterClassW(kind.lpszClassName, kind.hInstance);
}

scntex_hidden_window *scntex_hidden_window_create(scntex_error *error) {
    scntex_hidden_window *window = scntex_alloc(1, sizeof *window, error);
    if (!window)
        return NULL;
    scntex_semaphore_init(&window->opened);
    if (!scntex_thread_start(&window->thread, keep_window, window, error)) {
        free(window);
        return NULL;
    }
    scntex_semaphore_wait(&window->opened);
    if (window->context)
        return window;
    scntex_hidden_window_destroy(window);
    scntex_error_set(error, SCNTEX_ERROR_UNAVAILABLE,
                     "Windows has no OpenGL 3.3 driver here (install the graphics card's, or put Mesa's "
                     "opengl32.dll beside scntex)");
    return NULL;
}

void scntex_hidden_window_destroy(scntex_hidden_window *window) {
    if (!window)
        return;
    if (window->context)
        wglDeleteContext(window->context); // which this thread then no longer has as current
    if (window->handle)
        PostMessageW(window->handle, WM_APP, 0, 0);
    scntex_thread_join(&window->thread);
    scntex_semaphore_destroy(&window->opened);
    free(window);
}

bool scntex_hidden_window_make_current(scntex_hidden_window *window, scntex_error *error) {
    return wglGetCurrentContext() == window->context || wglMakeCurrent(window->surface, window->context) ||
           scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE,
                       "Windows could not make the OpenGL context current on this thread (error 0x%lx)",
                       GetLastError());
}
