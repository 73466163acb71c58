#include "gl/race.h"

#include "gl/tiles.h"
#include "platform/clock.h"

#include <math.h>

// Fewer samples take no time either way, and a view of mostly holes says nothing of the others.
#define LEAST_SAMPLES 32768
#define LEAST_COVER 0.25
// The first round may include compiling, which drivers put off until a shader is used. The least time counts.
#define LEAST_ROUNDS 2
#define MOST_ROUNDS 4
#define PATIENCE 0.02 // seconds, after which no further round starts

static int octave_of(double value, int count) {
    return (int)fmin(floor(log2(fmax(value, 1))), count - 1);
}

// Only one query of samples may be active, and the owner of an adopted context may have begun it.
static bool can_count_samples(void) {
    GLint counting = 0, testing = 0;
    glGetQueryiv(GL_SAMPLES_PASSED, GL_CURRENT_QUERY, &counting);
    glGetQueryiv(GL_ANY_SAMPLES_PASSED, GL_CURRENT_QUERY, &testing);
    return !counting && !testing;
}

// The function discards holes.
static bool draw_counting_samples(scntex_gl_forms forms, GLuint *samples, scntex_error *error) {
    GLuint query = 0;
    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    const bool drawn = forms.draw(forms.context, SCNTEX_GL_METHOD_FUNCTION, error);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, samples);
    glDeleteQueries(1, &query);
    return drawn;
}

static bool time_form(scntex_gl_forms forms, scntex_gl_method form, double *least, scntex_error *error) {
    const double start = scntex_seconds();
    const bool drawn = forms.draw(forms.context, form, error);
    glFinish();
    *least = fmin(*least, scntex_seconds() - start);
    return drawn;
}

static bool race(scntex_gl_forms forms, uint8_t *winner, scntex_error *error) {
    double points = INFINITY, function = INFINITY;
    glFinish();
    const double end = scntex_seconds() + PATIENCE;
    for (int round = 0; round < LEAST_ROUNDS || (round < MOST_ROUNDS && scntex_seconds() < end); round++)
        if (!time_form(forms, SCNTEX_GL_METHOD_POINTS, &points, error) ||
            !time_form(forms, SCNTEX_GL_METHOD_FUNCTION, &function, error))
            return false;
    *winner = points < function ? SCNTEX_GL_METHOD_POINTS : SCNTEX_GL_METHOD_FUNCTION;
    return true;
}

bool scntex_gl_draw_faster(scntex_gl *gl, const scntex_generator *generator, const scntex_gl_view *view,
                           scntex_gl_forms forms, scntex_error *error) {
    // Below one kernel to a tile, there are soon more vertices than the function has sources to weigh.
    const double tiles = scntex_gl_kernel_pixels(generator, view) / SCNTEX_GL_LEAST_TILE_SIDE;
    if (!(tiles >= 1))
        return forms.draw(forms.context, SCNTEX_GL_METHOD_FUNCTION, error);
    uint8_t *winner = &gl->winners[view->clip_from_position != NULL][generator->used_outputs > 1][octave_of(
        tiles, SCNTEX_GL_RACED_WIDTHS)][octave_of(generator->density, SCNTEX_GL_RACED_DENSITIES)];
    if (*winner != SCNTEX_GL_METHOD_FASTEST)
        return forms.draw(forms.context, *winner, error);
    const double pixels = (double)view->width * view->height;
    if (pixels < LEAST_SAMPLES || !can_count_samples())
        return forms.draw(forms.context, SCNTEX_GL_METHOD_FUNCTION, error);
    GLuint samples = 0;
    return draw_counting_samples(forms, &samples, error) &&
           (samples < fmax(LEAST_SAMPLES, LEAST_COVER * pixels) || race(forms, winner, error));
}
