#include "gl/tiles.h"

#include "base/integers.h"
#include "gl/budget.h"
#include "gl/cost.h"
#include "gl/kernel_space.h"
#include "gl/shader.h"

#include <math.h>

#define BLOCK_SIDE SCNTEX_GL_LEAST_TILE_SIDE
#define MOST_TILE_SIDE 64
#define WIDEST_TILE 4.0  // in cells; finer noise gets no more vertices, and so is left to the function
#define SPARE_SLOTS 1.33 // for a surface that is steeper, or further away, than expected
#define VERTEX_TIME 400
#define OVERDRAW 0.25 // the share of a tile's slots that may cover any one pixel

// How one noise is drawn over one view.
typedef struct layout {
    scntex_gl *gl;
    const scntex_gl_tiles *tiles;
    scntex_gl_kernel_space space;
    int side, columns, rows, slots;
} layout;

bool scntex_gl_tiles_prepare(scntex_gl *gl, scntex_gl_tiles *tiles, scntex_error *error) {
    if (!tiles->block_shader)
        tiles->block_shader = scntex_gl_shader_load(gl, "screen.vert", "sources/blocks.frag", error);
    if (tiles->block_shader && !tiles->tile_shader)
        tiles->tile_shader = scntex_gl_shader_load(gl, "screen.vert", "sources/tiles.frag", error);
    return tiles->tile_shader != 0;
}

void scntex_gl_tiles_release(scntex_gl *gl, scntex_gl_tiles *tiles) {
    for (int k = 0; k < 2; k++)
        scntex_gl_image_release(&tiles->blocks[k]);
    for (int k = 0; k < SCNTEX_GL_TILE_IMAGES; k++)
        scntex_gl_image_release(&tiles->images[k]);
    scntex_gl_shader_release(gl, tiles->block_shader);
    scntex_gl_shader_release(gl, tiles->tile_shader);
    *tiles = (scntex_gl_tiles){0};
}

double scntex_gl_kernel_pixels(const scntex_generator *generator, const scntex_gl_view *view) {
    const scntex_gl_kernel_space space = scntex_gl_kernel_space_of(generator, NULL);
    const float *m = space.from_position;
    double radii_per_unit = 0;
    for (int axis = 0; axis < 3; axis++)
        radii_per_unit = fmax(radii_per_unit, hypotf(hypotf(m[axis], m[3 + axis]), m[6 + axis]));
    return view->spacing > 0 ? 2 / (radii_per_unit * view->spacing) : 0;
}

// A smaller tile makes each source more often, and a larger one makes more that its surface does not touch.
static layout lay_out(scntex_gl *gl, const scntex_gl_tiles *tiles, const scntex_generator *generator,
                      const scntex_gl_view *view) {
    const double kernel = scntex_gl_kernel_pixels(generator, view);
    int side = BLOCK_SIDE;
    while (2 * side <= fmin(kernel, fmin(MOST_TILE_SIDE, gl->max_point_size)))
        side *= 2;
    // Kernels reach half a cell from each side of the surface, and the ends of that range lie in whole cells.
    const double cells = fmin(side / kernel, WIDEST_TILE) + 1;
    const double columns = ceil(cells) + 1, slabs = ceil(cells * generator->density) + 1;
    return (layout){.gl = gl,
                    .tiles = tiles,
                    .space = scntex_gl_kernel_space_of(generator, view->clip_from_position),
                    .side = side,
                    .columns = scntex_divide_up(view->width, side),
                    .rows = scntex_divide_up(view->height, side),
                    .slots = (int)(SPARE_SLOTS * columns * columns * slabs)};
}

static bool draw_into_resized(const scntex_gl *gl, scntex_gl_image *images, size_t count, int width,
                              int height, scntex_error *error) {
    for (size_t k = 0; k < count; k++)
        if (!scntex_gl_image_resize(gl, &images[k], width, height, GL_RGBA32F, error))
            return false;
    return scntex_gl_draw_into(gl, images, count, NULL, error);
}

static bool bound_blocks(scntex_gl *gl, scntex_gl_tiles *tiles, const scntex_gl_view *view,
                         scntex_error *error) {
    const int columns = scntex_divide_up(view->width, BLOCK_SIDE);
    const int rows = scntex_divide_up(view->height, BLOCK_SIDE);
    if (!draw_into_resized(gl, tiles->blocks, 2, columns, rows, error))
        return false;
    const GLuint shader = tiles->block_shader;
    glUseProgram(shader);
    scntex_gl_shader_bind(shader, "positions", 0, GL_TEXTURE_2D, view->inputs[SCNTEX_INPUT_POSITION]);
    glUniform1i(glGetUniformLocation(shader, "block_side"), BLOCK_SIDE);
    scntex_gl_cover_in_parts(gl, columns, rows, BLOCK_SIDE * BLOCK_SIDE * SCNTEX_GL_FRAGMENT_TIME);
    tiles->has_blocks = true;
    return true;
}

static bool find_cells(const layout *plan, scntex_gl_tiles *tiles, scntex_error *error) {
    if (!draw_into_resized(plan->gl, tiles->images, SCNTEX_GL_TILE_IMAGES, plan->columns, plan->rows, error))
        return false;
    const GLuint shader = tiles->tile_shader;
    const int blocks = plan->side / BLOCK_SIDE;
    glUseProgram(shader);
    scntex_gl_shader_bind(shader, "block_lows", 0, GL_TEXTURE_2D, tiles->blocks[0].texture);
    scntex_gl_shader_bind(shader, "block_highs", 1, GL_TEXTURE_2D, tiles->blocks[1].texture);
    scntex_gl_kernel_space_use(&plan->space, shader);
    glUniform1i(glGetUniformLocation(shader, "tile_blocks"), blocks);
    glUniform1f(glGetUniformLocation(shader, "slots"), (float)plan->slots);
    glUniform1f(glGetUniformLocation(shader, "farthest"), SCNTEX_GL_FARTHEST);
    scntex_gl_cover_in_parts(plan->gl, plan->columns, plan->rows, blocks * blocks * SCNTEX_GL_FRAGMENT_TIME);
    return true;
}

// Draws `slots` points for each tile, which together cost `tile_work`, in as many draws as the budget asks.
static void draw_tiles(const layout *plan, GLuint shader, int first_unit, int slots, double tile_work) {
    static const char *const names[SCNTEX_GL_TILE_IMAGES] = {"first_cells", "cell_counts", "lows", "highs"};
    for (int k = 0; k < SCNTEX_GL_TILE_IMAGES; k++)
        scntex_gl_shader_bind(shader, names[k], first_unit + k, GL_TEXTURE_2D,
                              plan->tiles->images[k].texture);
    glViewport(0, 0, plan->columns * plan->side, plan->rows * plan->side);
    glUniform1i(glGetUniformLocation(shader, "tile_side"), plan->side);

    const int count = plan->columns * plan->rows;
    const double affordable = plan->gl->draw_budget / tile_work;
    const int most_tiles = (int)fmax(fmin(affordable, count), 1);
    const int most_slots = (int)fmax(fmin(affordable, 1) * slots, 1);
    for (int tile = 0; tile < count; tile += most_tiles) {
        glUniform1i(glGetUniformLocation(shader, "first_tile"), tile);
        for (int slot = 0; slot < slots; slot += most_slots) {
            const int instances = scntex_min(most_tiles, count - tile);
            const int vertices = scntex_min(most_slots, slots - slot);
            scntex_gl_spend(plan->gl, tile_work * instances * vertices / slots);
            glDrawArraysInstanced(GL_POINTS, slot, vertices, instances);
        }
    }
}

bool scntex_gl_tiles_draw(scntex_gl *gl, scntex_gl_tiles *tiles, const scntex_gl_drawn *drawn,
                          const scntex_gl_view *view, const scntex_gl_image *target, size_t *point_count,
                          scntex_error *error) {
    const layout plan = lay_out(gl, tiles, drawn->instruction->generator, view);
    if ((!tiles->has_blocks && !bound_blocks(gl, tiles, view, error)) || !find_cells(&plan, tiles, error) ||
        !scntex_gl_draw_afresh(gl, target, 1, NULL, error))
        return false;
    const double pixels = (double)plan.side * plan.side;
    glEnable(GL_PROGRAM_POINT_SIZE);
    draw_tiles(&plan, drawn->leftovers.shader, scntex_gl_drawn_use_function(drawn, &drawn->leftovers, view),
               1, pixels * scntex_gl_instruction_cost(drawn->instruction).time);

    const GLuint shader = drawn->points.shader;
    const int unit = scntex_gl_pass_use(&drawn->points);
    scntex_gl_shader_bind(shader, "positions", unit, GL_TEXTURE_2D, view->inputs[SCNTEX_INPUT_POSITION]);
    scntex_gl_kernel_space_use(&plan.space, shader);
    glUniform2f(glGetUniformLocation(shader, "viewport"), (float)view->width, (float)view->height);
    glEnable(GL_BLEND);
    glBlendEquation(GL_FUNC_ADD);
    glBlendFunc(GL_ONE, GL_ONE);
    draw_tiles(&plan, shader, unit + 1, plan.slots,
               plan.slots * (VERTEX_TIME + OVERDRAW * pixels * SCNTEX_GL_FRAGMENT_TIME));
    glDisable(GL_BLEND);
    *point_count += (size_t)plan.slots * (size_t)(plan.columns * plan.rows);
    return true;
}
