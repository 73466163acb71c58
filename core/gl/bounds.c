#include "gl/bounds.h"

#include "base/memory.h"

#include <cglm/vec4.h>
#include <stdlib.h>

// Rows read back at a time: few enough to be still in the cache when they are bounded.
#define STRIP_ROWS (2 * SCNTEX_GL_BLOCK_SIDE)
#define BLOCK_PIXELS (SCNTEX_GL_BLOCK_SIDE * SCNTEX_GL_BLOCK_SIDE)
#define FAR 1e30F

void scntex_gl_bounds_release(scntex_gl_bounds *bounds) {
    for (int k = 0; k < SCNTEX_GL_BLOCK_CORNERS; k++)
        scntex_gl_image_release(&bounds->images[k]);
    free(bounds->corners);
    free(bounds->strip);
    *bounds = (scntex_gl_bounds){0};
}

// Some pixels of an image of positions.
typedef struct block {
    vec4 *first;
    int width, height, stride;
} block;

// Holes are included, so low[3] and high[3] tell of them. False if a position is not finite.
static bool enclose(block pixels, vec4 low, vec4 high) {
    vec4 least = {FAR, FAR, FAR, FAR}, most = {-FAR, -FAR, -FAR, -FAR}, total = {0};
    for (int y = 0; y < pixels.height; y++) {
        vec4 *row = pixels.first + y * pixels.stride, row_total = {0};
        for (int x = 0; x < pixels.width; x++) {
            glm_vec4_minv(least, row[x], least);
            glm_vec4_maxv(most, row[x], most);
            glm_vec4_add(row_total, row[x], row_total);
        }
        glm_vec4_add(total, row_total, total);
    }
    glm_vec4_copy(least, low);
    glm_vec4_copy(most, high);
    return isfinite(total[0] + total[1] + total[2]);
}

// Whether a box is about as small as the steps between the pixels in two corners would make it.
static bool is_unbroken(block pixels, vec4 low, vec4 high) {
    if (pixels.width < 2 || pixels.height < 2)
        return false;
    vec4 *first = pixels.first, *last = first + (pixels.height - 1) * pixels.stride + pixels.width - 1;
    float most_steps = 1.5F * SCNTEX_GL_BLOCK_SIDE;
    float least_step = glm_vec4_distance2(low, high) / (most_steps * most_steps);
    return glm_vec4_distance2(*first, first[pixels.stride + 1]) >= least_step &&
           glm_vec4_distance2(*last, last[-pixels.stride - 1]) >= least_step;
}

// One box would span the gap at a silhouette, and every cell in the gap would be drawn. So the positions are
// parted across the middle of their longest side.
static void enclose_halves(block pixels, vec4 corners[SCNTEX_GL_BLOCK_CORNERS]) {
    vec4 seen[BLOCK_PIXELS], halves[BLOCK_PIXELS], low, high;
    int count = 0, below = 0;
    for (int y = 0; y < pixels.height; y++) {
        for (int x = 0; x < pixels.width; x++) {
            glm_vec4_copy(pixels.first[y * pixels.stride + x], seen[count]);
            count += seen[count][3] != 0;
        }
    }
    bool finite = enclose((block){seen, count, 1, 0}, low, high);
    int axis = high[1] - low[1] > high[0] - low[0];
    axis = high[2] - low[2] > high[axis] - low[axis] ? 2 : axis;
    for (int i = 0; i < count; i++) {
        bool is_below = seen[i][axis] < (low[axis] + high[axis]) / 2;
        glm_vec4_copy(seen[i], halves[is_below ? below : count - 1 - (i - below)]);
        below += is_below;
    }
    enclose((block){halves, below, 1, 0}, corners[0], corners[1]);
    enclose((block){halves + below, count - below, 1, 0}, corners[2], corners[3]);
    if (!finite) {
        glm_vec4_fill(corners[0], -FAR);
        glm_vec4_fill(corners[1], FAR);
    }
}

static void bound_block(block pixels, vec4 corners[SCNTEX_GL_BLOCK_CORNERS]) {
    vec4 low, high;
    bool finite = enclose(pixels, low, high);
    for (int k = 0; k < SCNTEX_GL_BLOCK_CORNERS; k++)
        glm_vec4_fill(corners[k], k % 2 ? -FAR : FAR);
    if (finite && low[3] > 0 && is_unbroken(pixels, low, high)) {
        glm_vec4_copy(low, corners[0]);
        glm_vec4_copy(high, corners[1]);
    } else if (low[3] != 0 || high[3] != 0) {
        enclose_halves(pixels, corners);
    }
}

static int at_most(int value, int limit) {
    return value < limit ? value : limit;
}

static void bound_strip(scntex_gl_bounds *bounds, int top, int rows) {
    for (int y = 0; y < rows; y += SCNTEX_GL_BLOCK_SIDE) {
        for (int x = 0; x < bounds->width; x += SCNTEX_GL_BLOCK_SIDE) {
            vec4 corners[SCNTEX_GL_BLOCK_CORNERS];
            bound_block((block){.first = (vec4 *)bounds->strip + y * bounds->width + x,
                                .width = at_most(bounds->width - x, SCNTEX_GL_BLOCK_SIDE),
                                .height = at_most(rows - y, SCNTEX_GL_BLOCK_SIDE),
                                .stride = bounds->width},
                        corners);
            for (int k = 0; k < SCNTEX_GL_BLOCK_CORNERS; k++)
                glm_vec4_copy(corners[k], scntex_gl_bounds_corner(bounds, k, x / SCNTEX_GL_BLOCK_SIDE,
                                                                  (top + y) / SCNTEX_GL_BLOCK_SIDE));
        }
    }
}

static void summarise(scntex_gl_bounds *bounds) {
    double sizes[3] = {0}, boxes = 0, blocks = 0;
    for (int y = 0; y < bounds->images[0].height; y++) {
        for (int x = 0; x < bounds->images[0].width; x++) {
            double boxes_before = boxes;
            for (int box = 0; box < SCNTEX_GL_BLOCK_BOXES; box++) {
                if (scntex_gl_bounds_is_empty(bounds, box, x, y))
                    continue;
                boxes++;
                for (int axis = 0; axis < 3; axis++)
                    sizes[axis] += scntex_gl_bounds_corner(bounds, 2 * box + 1, x, y)[axis] -
                                   scntex_gl_bounds_corner(bounds, 2 * box, x, y)[axis];
            }
            blocks += boxes > boxes_before;
        }
    }
    bounds->sample_count = blocks * BLOCK_PIXELS;
    for (int axis = 0; axis < 3; axis++)
        bounds->mean_size[axis] = boxes > 0 ? sizes[axis] / boxes : 0;
}

bool scntex_gl_bounds_measure(const scntex_gl *gl, scntex_gl_bounds *bounds, const scntex_gl_view *view,
                              scntex_error *error) {
    int columns = (view->width + SCNTEX_GL_BLOCK_SIDE - 1) / SCNTEX_GL_BLOCK_SIDE;
    int rows = (view->height + SCNTEX_GL_BLOCK_SIDE - 1) / SCNTEX_GL_BLOCK_SIDE;
    for (int k = 0; k < SCNTEX_GL_BLOCK_CORNERS; k++)
        if (!scntex_gl_image_resize(gl, &bounds->images[k], columns, rows, GL_RGBA32F, error))
            return false;
    scntex_gl_image positions = {view->position, view->width, view->height, GL_RGBA32F};
    if (!scntex_reserve(&bounds->corners, &bounds->capacity, (size_t)columns * rows * SCNTEX_GL_BLOCK_CORNERS,
                        sizeof(vec4), error) ||
        !scntex_reserve(&bounds->strip, &bounds->strip_capacity, (size_t)view->width * STRIP_ROWS,
                        sizeof(vec4), error) ||
        !scntex_gl_draw_into(gl, &positions, 1, NULL, error))
        return false;
    bounds->width = view->width;
    bounds->height = view->height;

    scntex_gl_pack_tightly();
    for (int top = 0; top < view->height; top += STRIP_ROWS) {
        int height = at_most(view->height - top, STRIP_ROWS);
        glReadPixels(0, top, view->width, height, GL_RGBA, GL_FLOAT, bounds->strip);
        bound_strip(bounds, top, height);
    }
    for (int k = 0; k < SCNTEX_GL_BLOCK_CORNERS; k++)
        scntex_gl_image_write(&bounds->images[k], GL_RGBA, GL_FLOAT,
                              scntex_gl_bounds_corner(bounds, k, 0, 0));
    summarise(bounds);
    return scntex_gl_check("finding the visible cells", error);
}
