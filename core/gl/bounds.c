#include "gl/bounds.h"

#include "base/integers.h"
#include "base/memory.h"

#include <cglm/vec4.h>
#include <stdlib.h>

// At least so many rows of blocks, evenly spread, stand for the whole view.
#define SURVEYED_ROWS 16
#define BLOCK_PIXELS (SCNTEX_GL_BLOCK_SIDE * SCNTEX_GL_BLOCK_SIDE)
#define FAR 1e30F

void scntex_gl_bounds_release(scntex_gl_bounds *bounds) {
    for (int k = 0; k < SCNTEX_GL_BLOCK_CORNERS; k++)
        scntex_gl_image_release(&bounds->images[k]);
    if (bounds->framebuffer)
        glDeleteFramebuffers(1, &bounds->framebuffer);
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
            float *position = pixels.first[y * pixels.stride + x];
            bool is_seen = position[3] != 0;
            glm_vec4_copy(position, seen[count]);
            count += is_seen;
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

// One row of blocks is still in the cache when it is bounded.
static void bound_row(scntex_gl_bounds *bounds, int row) {
    int top = row * SCNTEX_GL_BLOCK_SIDE, height = scntex_min(bounds->height - top, SCNTEX_GL_BLOCK_SIDE);
    glReadPixels(0, top, bounds->width, height, GL_RGBA, GL_FLOAT, bounds->strip);
    for (int x = 0; x < bounds->width; x += SCNTEX_GL_BLOCK_SIDE) {
        vec4 corners[SCNTEX_GL_BLOCK_CORNERS];
        bound_block((block){.first = (vec4 *)bounds->strip + x,
                            .width = scntex_min(bounds->width - x, SCNTEX_GL_BLOCK_SIDE),
                            .height = height,
                            .stride = bounds->width},
                    corners);
        for (int k = 0; k < SCNTEX_GL_BLOCK_CORNERS; k++)
            glm_vec4_copy(corners[k], scntex_gl_bounds_corner(bounds, k, x / SCNTEX_GL_BLOCK_SIDE, row));
    }
}

static bool is_surveyed(const scntex_gl_bounds *bounds, int row) {
    int rows = bounds->images[0].height, step = rows > SURVEYED_ROWS ? rows / SURVEYED_ROWS : 1;
    return row % step == step / 2;
}

static void survey_rows(scntex_gl_bounds *bounds) {
    double sizes[3] = {0}, boxes = 0, blocks = 0, rows = 0;
    for (int y = 0; y < bounds->images[0].height; y++) {
        if (!is_surveyed(bounds, y))
            continue;
        bound_row(bounds, y);
        rows++;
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
    bounds->sample_count = blocks * BLOCK_PIXELS * bounds->images[0].height / rows;
    for (int axis = 0; axis < 3; axis++)
        bounds->mean_size[axis] = boxes > 0 ? sizes[axis] / boxes : 0;
}

static void start_reading(const scntex_gl_bounds *bounds) {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, bounds->framebuffer);
    scntex_gl_pack_tightly();
}

bool scntex_gl_bounds_survey(const scntex_gl *gl, scntex_gl_bounds *bounds, const scntex_gl_view *view,
                             scntex_error *error) {
    int columns = scntex_divide_up(view->width, SCNTEX_GL_BLOCK_SIDE);
    int rows = scntex_divide_up(view->height, SCNTEX_GL_BLOCK_SIDE);
    for (int k = 0; k < SCNTEX_GL_BLOCK_CORNERS; k++)
        if (!scntex_gl_image_resize(gl, &bounds->images[k], columns, rows, GL_RGBA32F, error))
            return false;
    if (!scntex_reserve(&bounds->corners, &bounds->capacity, (size_t)columns * rows * SCNTEX_GL_BLOCK_CORNERS,
                        sizeof(vec4), error) ||
        !scntex_reserve(&bounds->strip, &bounds->strip_capacity, (size_t)view->width * SCNTEX_GL_BLOCK_SIDE,
                        sizeof(vec4), error))
        return false;
    bounds->width = view->width;
    bounds->height = view->height;
    bounds->known_rows = 0;
    bounds->has_images = false;

    if (!bounds->framebuffer)
        glGenFramebuffers(1, &bounds->framebuffer);
    start_reading(bounds);
    glFramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
                           view->inputs[SCNTEX_INPUT_POSITION], 0);
    survey_rows(bounds);
    return scntex_gl_check("finding the visible cells", error);
}

void scntex_gl_bounds_extend(scntex_gl_bounds *bounds, int height) {
    start_reading(bounds);
    for (; bounds->known_rows * SCNTEX_GL_BLOCK_SIDE < scntex_min(height, bounds->height);
         bounds->known_rows++)
        if (!is_surveyed(bounds, bounds->known_rows))
            bound_row(bounds, bounds->known_rows);
}

void scntex_gl_bounds_complete(scntex_gl_bounds *bounds) {
    if (bounds->has_images)
        return;
    scntex_gl_bounds_extend(bounds, bounds->height);
    for (int k = 0; k < SCNTEX_GL_BLOCK_CORNERS; k++)
        scntex_gl_image_write(&bounds->images[k], GL_RGBA, GL_FLOAT,
                              scntex_gl_bounds_corner(bounds, k, 0, 0));
    bounds->has_images = true;
}
