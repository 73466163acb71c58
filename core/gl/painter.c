#include "gl/painter.h"

#include "base/integers.h"
#include "gl/budget.h"
#include "gl/choice.h"
#include "gl/loops.h"
#include "gl/plan.h"
#include "gl/race.h"
#include "gl/shader.h"

#define MAX_POINTS (1 << 20)
#define FOOTPRINT_TIME 5000 // for a vertex to find the pixels of its source

void scntex_gl_painter_release(scntex_gl_painter *painter) {
    scntex_gl_bounds_release(&painter->bounds);
    scntex_gl_sources_release(&painter->sources);
    scntex_gl_patches_release(&painter->patches);
    scntex_gl_tiles_release(painter->gl, &painter->tiles);
    scntex_gl_image_release(&painter->depth);
    scntex_gl_buffer_release(&painter->list);
    *painter = (scntex_gl_painter){0};
}

void scntex_gl_painter_look(scntex_gl_painter *painter, const scntex_gl_view *view) {
    painter->view = view;
    painter->has_bounds = painter->tiles.has_blocks = false;
    painter->point_count = painter->quad_count = painter->gather_count = 0;
}

static bool gather(scntex_gl_painter *painter, const scntex_gl_drawn *drawn, const scntex_gl_image *targets,
                   scntex_error *error) {
    const scntex_generator *generator = drawn->instruction->generator;
    if (!drawn->gather.shader)
        return scntex_gl_check_loops(painter->gl, drawn->instruction, error);
    if (!scntex_gl_draw_into(painter->gl, targets, (size_t)scntex_gl_drawn_image_count(generator), NULL,
                             error))
        return false;
    scntex_gl_drawn_use_function(drawn, &drawn->gather, painter->view);
    scntex_gl_cover_in_parts(painter->gl, targets->width, targets->height,
                             scntex_gl_instruction_cost(drawn->instruction).time);
    painter->gather_count++;
    return true;
}

// Leaves the list's unit active.
static void use_points(const scntex_gl_painter *painter, const scntex_gl_drawn *drawn) {
    static const char *const corners[] = {"first_low", "first_high", "second_low", "second_high"};
    const scntex_gl_view *view = painter->view;
    const scntex_gl_pass *pass = &drawn->points;
    scntex_gl_kernel_space space =
        scntex_gl_kernel_space_of(drawn->instruction->generator, view->clip_from_position);
    int unit = scntex_gl_pass_use(pass);
    scntex_gl_shader_bind(pass->shader, "positions", unit++, GL_TEXTURE_2D,
                          view->inputs[SCNTEX_INPUT_POSITION]);
    for (int k = 0; k < SCNTEX_GL_BLOCK_CORNERS; k++)
        scntex_gl_shader_bind(pass->shader, corners[k], unit++, GL_TEXTURE_2D,
                              painter->bounds.images[k].texture);
    scntex_gl_shader_bind(pass->shader, "list", unit, GL_TEXTURE_BUFFER, painter->list.texture);
    glUniform1i(scntex_gl_pass_uniform(pass, "block_side"), SCNTEX_GL_BLOCK_SIDE);
    glUniform2f(scntex_gl_pass_uniform(pass, "viewport"), (float)view->width, (float)view->height);
    scntex_gl_kernel_space_use(&space, pass->shader);
}

static int whole_patches(int pixels) {
    return scntex_divide_up(pixels, SCNTEX_GL_MAX_PATCH_SIDE) * SCNTEX_GL_MAX_PATCH_SIDE;
}

static void draw_band(scntex_gl_painter *painter) {
    const scntex_gl_patches *list = &painter->patches;
    for (size_t first = 0, most = SCNTEX_GL_BUFFER_BYTES / sizeof *list->items; first < list->count;
         first += most) {
        size_t count = scntex_min_size(list->count - first, most);
        scntex_gl_buffer_write(&painter->list, list->items + first, count * sizeof *list->items);
        glDrawArrays(GL_POINTS, 0, (GLsizei)count);
    }
    painter->point_count += list->count;
    glFlush(); // the driver draws this band while the next is bounded and listed
}

static bool draw_noise(scntex_gl_painter *painter, const scntex_gl_drawn *drawn, size_t limit, bool *complete,
                       scntex_error *error) {
    // GL may drop a point whose centre is outside the viewport, so that reaches past the image.
    int width = whole_patches(painter->view->width), height = whole_patches(painter->view->height);
    glViewport(0, 0, width, height);
    glUniform2f(scntex_gl_pass_uniform(&drawn->points, "viewport"), (float)width, (float)height);
    scntex_gl_patches *list = &painter->patches;
    for (int top = 0; top < height; top += SCNTEX_GL_BAND_HEIGHT) {
        scntex_gl_bounds_extend(&painter->bounds, top + SCNTEX_GL_BAND_HEIGHT);
        if (!scntex_gl_patches_list(list, &painter->bounds, drawn->instruction->generator, top,
                                    scntex_gl_patch_capacity(painter->gl), limit, error))
            return false;
        *complete = list->complete;
        if (!list->complete)
            break;
        draw_band(painter);
        limit -= list->count;
    }
    return true;
}

static bool needs_quad(const scntex_gl *gl, const scntex_gl_source *source) {
    return (float)(source->high[0] - source->low[0]) > gl->max_point_size ||
           (float)(source->high[1] - source->low[1]) > gl->max_point_size;
}

static scntex_gl_area area_of(const scntex_gl_source *source) {
    return (scntex_gl_area){source->low[0], source->low[1], source->high[0] - source->low[0],
                            source->high[1] - source->low[1]};
}

// A point is a square, whatever the shape of the area that it must cover.
static double pixels_drawn(const scntex_gl_source *source, bool as_quad) {
    const scntex_gl_area area = area_of(source);
    const double side = scntex_max(area.width, area.height);
    return as_quad ? (double)area.width * area.height : side * side;
}

// Keeps the order of the sources, which settles ties between equal keys.
static void draw_uploaded_sources(scntex_gl_painter *painter, const scntex_gl_drawn *drawn,
                                  const scntex_gl_source *sources, int count) {
    scntex_gl *gl = painter->gl;
    const scntex_program *body = drawn->instruction->generator->body;
    const double pixel_work = SCNTEX_GL_FRAGMENT_TIME + scntex_gl_body_cost(body, true).time;
    const double vertex_work = FOOTPRINT_TIME + scntex_gl_body_cost(body, false).time;
    const GLint as_quads = scntex_gl_pass_uniform(&drawn->points, "as_quads");
    for (int first = 0, end = 0; first < count; first = end) {
        const bool quads = needs_quad(gl, &sources[first]);
        const int vertices = quads ? 6 : 1;
        const GLenum mode = quads ? GL_TRIANGLES : GL_POINTS;
        double work = 0;
        for (; end < count && needs_quad(gl, &sources[end]) == quads; end++) {
            const double more = vertices * vertex_work + pixels_drawn(&sources[end], quads) * pixel_work;
            if (work + more > gl->draw_budget)
                break;
            work += more;
        }
        glUniform1i(as_quads, quads);
        if (end > first) {
            scntex_gl_spend(gl, work);
            glDrawArrays(mode, first * vertices, (end - first) * vertices);
        } else {
            scntex_gl_draw_in_parts(gl, mode, first * vertices, vertices, area_of(&sources[end++]),
                                    pixel_work);
        }
        *(quads ? &painter->quad_count : &painter->point_count) += (size_t)(end - first);
    }
}

static bool draw_splat(scntex_gl_painter *painter, const scntex_gl_drawn *drawn, size_t limit, bool *complete,
                       scntex_error *error) {
    scntex_gl_sources *list = &painter->sources;
    if (!scntex_gl_sources_list(list, &painter->bounds, drawn->instruction->generator, limit, error))
        return false;
    *complete = list->complete;
    for (size_t first = 0, most = SCNTEX_GL_BUFFER_BYTES / sizeof *list->items;
         *complete && first < list->count; first += most) {
        size_t count = scntex_min_size(list->count - first, most);
        scntex_gl_buffer_write(&painter->list, list->items + first, count * sizeof *list->items);
        draw_uploaded_sources(painter, drawn, list->items + first, (int)count);
    }
    return true;
}

// Stops short, and says so, rather than draw more than `limit` points.
static bool draw_points(scntex_gl_painter *painter, const scntex_gl_drawn *drawn,
                        const scntex_gl_image *targets, size_t limit, bool *complete, scntex_error *error) {
    const scntex_generator *generator = drawn->instruction->generator;
    if (generator->body)
        scntex_gl_bounds_complete(&painter->bounds);
    bool by_key = generator->body && generator->combine == SCNTEX_COMBINE_MAX;
    if ((by_key && !scntex_gl_image_resize(painter->gl, &painter->depth, targets->width, targets->height,
                                           GL_DEPTH_COMPONENT32F, error)) ||
        !scntex_gl_draw_afresh(painter->gl, targets, (size_t)scntex_gl_drawn_image_count(generator),
                               by_key ? &painter->depth : NULL, error))
        return false;
    GLenum combiner = by_key ? GL_DEPTH_TEST : GL_BLEND;
    glEnable(combiner);
    glDepthFunc(GL_GREATER);
    glDepthRange(0, 1);
    glBlendEquation(GL_FUNC_ADD);
    glBlendFunc(GL_ONE, GL_ONE);
    glEnable(GL_PROGRAM_POINT_SIZE);
    glBindVertexArray(painter->gl->empty_vertex_array);
    use_points(painter, drawn);
    bool listed = (generator->body ? draw_splat : draw_noise)(painter, drawn, limit, complete, error);
    glDisable(combiner);
    glDepthFunc(GL_LESS);
    return listed;
}

typedef struct noise_job {
    scntex_gl_painter *painter;
    const scntex_gl_drawn *drawn;
    const scntex_gl_image *target;
} noise_job;

static bool draw_on_card(void *context, scntex_gl_method form, scntex_error *error) {
    const noise_job *job = context;
    scntex_gl_painter *painter = job->painter;
    return form == SCNTEX_GL_METHOD_FUNCTION
               ? gather(painter, job->drawn, job->target, error)
               : scntex_gl_tiles_draw(painter->gl, &painter->tiles, job->drawn, painter->view, job->target,
                                      &painter->point_count, error);
}

bool scntex_gl_paint(scntex_gl_painter *painter, const scntex_gl_drawn *drawn, const scntex_gl_image *targets,
                     scntex_error *error) {
    bool chooses = painter->method == SCNTEX_GL_METHOD_FASTEST && drawn->gather.shader;
    if (drawn->leftovers.shader) {
        noise_job job = {painter, drawn, targets};
        return chooses ? scntex_gl_draw_faster(painter->gl, drawn->instruction->generator, painter->view,
                                               (scntex_gl_forms){draw_on_card, &job}, error)
                       : draw_on_card(&job, SCNTEX_GL_METHOD_POINTS, error);
    }
    if (!drawn->points.shader || (chooses && !scntex_gl_points_may_win(drawn->instruction)))
        return gather(painter, drawn, targets, error);
    if (!painter->has_bounds && !scntex_gl_bounds_survey(painter->gl, &painter->bounds, painter->view, error))
        return false;
    painter->has_bounds = true;

    size_t limit = chooses ? scntex_gl_affordable_points(drawn->instruction, &painter->bounds) : SIZE_MAX;
    bool complete = false;
    if (limit > 0 &&
        !draw_points(painter, drawn, targets, scntex_min_size(limit, MAX_POINTS), &complete, error))
        return false;
    return complete || gather(painter, drawn, targets, error);
}
