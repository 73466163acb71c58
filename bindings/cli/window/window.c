#include "window/window.h"

#include "window/input.h"

#include "base/memory.h"
#include "options/idle.h"
#include "platform/interrupt.h"
#include "platform/path.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// In points.
enum { USUAL_WIDTH = 1060, USUAL_HEIGHT = 754, LEAST_WIDTH = 520, LEAST_HEIGHT = 360 };
enum { USUAL_REFRESH_RATE = 60, BUSY_REFRESH_RATE = 20 };

typedef struct live_window {
    GLFWwindow *handle;
    int width, height; // in pixels
    float scale;
    double refresh_seconds, drawn_at;
    cli_session session;
    cli_ui ui;
    cli_input input;
} live_window;

static bool fail_glfw(const char *what, scntex_error *error) {
    const char *reason = NULL;
    glfwGetError(&reason);
    return scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE, "%s (%s)", what,
                       reason ? reason : "GLFW gives no reason");
}

// As --size asks, within reason and within the screen.
static cli_size choose_size(const cli_options *options) {
    cli_size size = options->size.width ? options->size : (cli_size){USUAL_WIDTH, USUAL_HEIGHT};
    GLFWmonitor *monitor = glfwGetPrimaryMonitor();
    cli_size room = {0};
    float scale = 1;
    if (monitor) {
        glfwGetMonitorWorkarea(monitor, NULL, NULL, &room.width, &room.height);
        glfwGetMonitorContentScale(monitor, &scale, NULL);
    }
    if (room.width > 0 && room.height > 0 && scale > 0)
        size = (cli_size){fminf(size.width, room.width / scale), fminf(size.height, room.height / scale)};
    return (cli_size){fmaxf(size.width, LEAST_WIDTH), fmaxf(size.height, LEAST_HEIGHT)};
}

static GLFWwindow *open_window(const cli_options *options, scntex_error *error) {
    // GLFW wants UTF-8, which a file's name need not be.
    scntex_text title = {0};
    const char *name = scntex_path_name(options->script);
    scntex_text_append_decoded(&title, name, strlen(name));
    scntex_text_append(&title, " - scntex");

    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "scntex");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "scntex");
    const cli_size size = choose_size(options);
    GLFWwindow *handle =
        glfwCreateWindow(size.width, size.height, title.failed ? "scntex" : title.data, NULL, NULL);
    scntex_text_free(&title);
    if (!handle) {
        fail_glfw("the display has no OpenGL 3.3", error);
        return NULL;
    }
    // Limits are in screen coordinates, which the hint may have scaled as it did the size.
    int width;
    glfwGetWindowSize(handle, &width, NULL);
    const float scale = fmaxf((float)width / size.width, 1);
    glfwSetWindowSizeLimits(handle, LEAST_WIDTH * scale, LEAST_HEIGHT * scale, GLFW_DONT_CARE,
                            GLFW_DONT_CARE);
    glfwMakeContextCurrent(handle);
    // Waiting for the screen would stop reloads and signals for as long as the window is covered, since a
    // Wayland compositor then never answers. The loop keeps to the screen's pace by the clock instead.
    glfwSwapInterval(0);
    return handle;
}

// Of the quickest screen, as the window may be on any.
static double refresh_seconds(void) {
    int count = 0, rate = USUAL_REFRESH_RATE;
    GLFWmonitor **monitors = glfwGetMonitors(&count);
    for (int k = 0; k < count; k++) {
        const GLFWvidmode *mode = glfwGetVideoMode(monitors[k]);
        rate = mode && mode->refreshRate > rate ? mode->refreshRate : rate;
    }
    return 1.0 / rate;
}

// Follows the size, the screen's scale and the coming and going of the panel.
static void lay_out(live_window *window) {
    int width, height;
    float scale;
    glfwGetFramebufferSize(window->handle, &width, &height);
    glfwGetWindowContentScale(window->handle, &scale, NULL);
    scale = scale > 0 ? scale : 1;
    window->session.needs_drawing |=
        width != window->width || height != window->height || scale != window->scale;
    window->width = width;
    window->height = height;
    window->scale = scale;

    cli_ui_lay_out(&window->ui, width / scale, height / scale);
    const cli_size picture = {lroundf(window->ui.picture.width * scale),
                              lroundf(window->ui.picture.height * scale)};
    scntex_view *view = &window->session.renderer.shot.view;
    if (picture.width != view->width || picture.height != view->height) {
        cli_session_change_view(&window->session);
        view->width = picture.width;
        view->height = picture.height;
    }
}

static void draw(live_window *window) {
    cli_session *session = &window->session;
    session->needs_drawing = session->has_new_picture = false;
    window->drawn_at = glfwGetTime();
    if (window->width == 0 || window->height == 0)
        return;
    cli_canvas_begin(session->canvas, window->width, window->height, window->scale, CLI_PANEL);
    cli_ui_draw(&window->ui);
    cli_canvas_end(session->canvas);
    glfwSwapBuffers(window->handle);
    cli_input_update_hover(&window->input);
}

// A software renderer takes its time from the picture in the making, so the controls mostly wait for that.
static double next_drawing(const live_window *window) {
    const cli_session *session = &window->session;
    const bool competes =
        cli_canvas_is_software(session->canvas) && session->renderer.worker.busy && !session->has_new_picture;
    return window->drawn_at + (competes ? 1.0 / BUSY_REFRESH_RATE : window->refresh_seconds);
}

static void wait_until(double due) {
    const double seconds = due - glfwGetTime();
    if (isinf(due))
        glfwWaitEvents();
    else if (seconds > 0)
        glfwWaitEventsTimeout(seconds);
    else
        glfwPollEvents();
}

static void show_warning(void *session, const char *message) {
    cli_session_notify(session, true, "%s", message);
}

static void run_loop(live_window *window, const atomic_bool *interrupted) {
    cli_session *session = &window->session;
    window->refresh_seconds = refresh_seconds();
    window->ui.session = session;
    window->input.ui = &window->ui;
    cli_input_attach(&window->input, window->handle);
    cli_warn_of_idle_options(session->options, true,
                             &(scntex_observer){.warn = show_warning, .user = session});
    if (!session->options->quiet)
        fprintf(stderr, "scntex: watching %s; press H in the window for help\n", session->options->script);
    while (!glfwWindowShouldClose(window->handle) && !window->ui.wants_to_quit && !*interrupted) {
        cli_session_collect(session);
        lay_out(window);
        const bool may_draw = glfwGetTime() >= next_drawing(window);
        const double due =
            cli_session_dispatch(session, may_draw && !glfwGetWindowAttrib(window->handle, GLFW_ICONIFIED));
        if (session->needs_drawing && may_draw)
            draw(window);
        const bool is_held_back = session->needs_drawing || (session->playing && !may_draw);
        wait_until(is_held_back ? fmin(due, next_drawing(window)) : due);
    }
}

// Nothing can stop a driver's compiler, which may take seconds more, and exit would unload it as it runs.
static void leave_at_once(void) {
    fflush(NULL);
    scntex_hold_interrupts(false);
    scntex_pass_on_interrupt();
    _Exit(EXIT_SUCCESS);
}

// The workers wake GLFW, so they end before it does.
static bool run_session(GLFWwindow *handle, const cli_options *options, const atomic_bool *interrupted,
                        scntex_error *error) {
    cli_canvas *canvas = cli_canvas_create(error);
    live_window *window = canvas ? scntex_alloc(1, sizeof *window, error) : NULL;
    const bool ok = window && cli_session_begin(&window->session, options, canvas, error);
    if (ok) {
        window->handle = handle;
        run_loop(window, interrupted);
        glfwHideWindow(handle); // a worker may take a moment to stop
    }
    if (window)
        cli_session_end(&window->session);
    if (ok && window->session.renderer.stage.preview)
        leave_at_once();
    cli_canvas_destroy(canvas);
    glfwDestroyWindow(handle); // before what its callbacks point to
    free(window);
    return ok;
}

bool cli_window_run(const cli_options *options, const atomic_bool *interrupted, scntex_error *error) {
    if (!glfwInit())
        return fail_glfw("there is no display", error);
    GLFWwindow *handle = open_window(options, error);
    const bool ok = handle && run_session(handle, options, interrupted, error);
    glfwTerminate();
    return ok;
}
