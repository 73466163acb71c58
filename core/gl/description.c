#include "gl/description.h"

#include "base/memory.h"
#include "gl/device.h"
#include "gl/loops.h"
#include "platform/print.h"

#define LABEL "  %-18s"

typedef struct fact {
    const char *label;
    GLenum name;
} fact;

static void describe_driver(scntex_gl *gl, scntex_text *text) {
    static const fact names[] = {{"renderer", GL_RENDERER},
                                 {"vendor", GL_VENDOR},
                                 {"version", GL_VERSION},
                                 {"GLSL", GL_SHADING_LANGUAGE_VERSION}};
    static const fact limits[] = {
        {"image side", GL_MAX_TEXTURE_SIZE},           {"volume side", GL_MAX_3D_TEXTURE_SIZE},
        {"buffer texels", GL_MAX_TEXTURE_BUFFER_SIZE}, {"texture units", GL_MAX_TEXTURE_IMAGE_UNITS},
        {"draw buffers", GL_MAX_DRAW_BUFFERS},         {"vertex outputs", GL_MAX_VERTEX_OUTPUT_COMPONENTS}};
    for (size_t k = 0; k < SCNTEX_COUNT_OF(names); k++) {
        const char *value = (const char *)glGetString(names[k].name);
        scntex_text_printf(text, LABEL "%s\n", names[k].label, value ? value : "unknown");
    }
    scntex_text_printf(text, LABEL "%s\n", "taken for",
                       gl->software ? "a software renderer, so previews use the CPU"
                                    : "a graphics card, so previews use it");
    for (size_t k = 0; k < SCNTEX_COUNT_OF(limits); k++) {
        GLint value = 0;
        glGetIntegerv(limits[k].name, &value);
        scntex_text_printf(text, LABEL "%d\n", limits[k].label, value);
    }
    scntex_text_printf(text, LABEL "%g\n", "point size", gl->max_point_size);
    if (scntex_gl_cuts_loops(gl))
        scntex_text_printf(text, LABEL "%g\n", "loop steps", gl->probed_steps);
    else
        scntex_text_printf(text, LABEL "no limit found\n", "loop steps");
    scntex_text_printf(text, LABEL "%s\n", "reports resets", gl->reports_resets ? "yes" : "no");
}

scntex_gl *scntex_gl_open_and_describe(scntex_text *text, scntex_error *error) {
    scntex_gl *gl = scntex_gl_create(error);
    if (!gl)
        return NULL;
    describe_driver(gl, text);
    scntex_text_printf(text, LABEL, "devices");
    scntex_gl_list_devices(text, "\n                    ");
    scntex_text_append(text, "\n");
    return gl;
}
