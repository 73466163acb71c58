// Triangles are sorted once into bands of rows, so that a window meets only those near it. It draws their
// insides first. Then those that lie at the edge of an island draw a rim around themselves, in which each
// texel goes to the nearest triangle.
#include "mesh/raster.h"

#include "base/memory.h"
#include "mesh/buckets.h"
#include "mesh/udim.h"

#include <stdlib.h>
#include <string.h>

enum {
    BAND_ROWS = 64,
    TEXELS_PER_BIT = SCNTEX_MAX_WINDOW_WIDTH / 64,
    MARGIN = (int)SCNTEX_RASTER_RIM + 1,
    MAX_REPEATS = 2, // tiles drawn on each side of a triangle's middle; any more would only overlap
    LARGE_SIDE = 32, // in texels: copies of a triangle this large cost more to draw than to look for
};

// In texels. A thinner triangle is drawn by its rim alone, as its weights would be all rounding.
#define MIN_THICKNESS 1e-6

// A triangle, moved by whole tiles onto the image.
typedef struct stamp {
    uint32_t triangle;
    float tile[2];
    int32_t low[2], high[2]; // the texels that it can affect, inclusive
} stamp;

struct scntex_raster {
    const scntex_mesh *mesh;
    int size[2];
    stamp *stamps;
    size_t count, capacity;
    scntex_buckets bands; // the stamps, by their rows
};

static int clamped(double value, int low, int high) {
    return value > high ? high : value > low ? (int)value : low;
}

// The least whole number from `low` to `high` that is not below the value.
static int ceiling(double value, int low, int high) {
    int whole = clamped(value, low, high);
    return whole + (whole < value && whole < high);
}

// In the space where the window's samples are at whole numbers.
static void place_corners(const scntex_raster *raster, const stamp *item, const scntex_window *window,
                          vec3 corners[3]) {
    triangle_uvs(raster->mesh, item->triangle, corners);
    for (int k = 0; k < 3; k++) {
        corners[k].x =
            (corners[k].x - item->tile[0]) * raster->size[0] - (window->x + 0.5 + window->shift[0]);
        corners[k].y =
            (1 - corners[k].y + item->tile[1]) * raster->size[1] - (window->y + 0.5 + window->shift[1]);
    }
}

// `drawn` holds the large stamps so far; without it, copies are kept.
static bool add_stamp(scntex_raster *raster, stamp item, scntex_record_set *drawn, scntex_error *error) {
    vec3 corners[3];
    place_corners(raster, &item, &(scntex_window){0}, corners);
    box3 bounds = box3_of_triangle(corners);
    if (drawn && box3_longest_side(bounds) > LARGE_SIDE) {
        size_t known = drawn->count;
        uint32_t index = scntex_record_set_add(drawn, corners, error);
        if (index != known)
            return index != SCNTEX_NO_INDEX;
    }
    for (int axis = 0; axis < 2; axis++) {
        item.low[axis] = clamped(vec3_axis(bounds.low, axis) - MARGIN, -MARGIN, raster->size[axis] - 1);
        item.high[axis] = clamped(vec3_axis(bounds.high, axis) + MARGIN, 0, raster->size[axis] + MARGIN);
    }
    if (!scntex_reserve(&raster->stamps, &raster->capacity, raster->count + 1, sizeof item, error))
        return false;
    raster->stamps[raster->count++] = item;
    return true;
}

static bool add_triangle(scntex_raster *raster, uint32_t triangle, scntex_record_set *drawn,
                         scntex_error *error) {
    vec3 uvs[3];
    triangle_uvs(raster->mesh, triangle, uvs);
    box3 tiles = scntex_tiles_reached(box3_of_triangle(uvs));
    vec3 middle = vec3_centroid(uvs), repeats = {MAX_REPEATS, MAX_REPEATS, 0};
    middle = vec3_max(tiles.low, vec3_min(tiles.high, (vec3){floor(middle.x), floor(middle.y), 0}));
    vec3 first = vec3_max(tiles.low, vec3_sub(middle, repeats));
    vec3 span = vec3_sub(vec3_min(tiles.high, vec3_add(middle, repeats)), first);
    for (int j = 0; j <= clamped(span.y, 0, 2 * MAX_REPEATS); j++)
        for (int i = 0; i <= clamped(span.x, 0, 2 * MAX_REPEATS); i++) {
            stamp item = {.triangle = triangle, .tile = {(float)(first.x + i), (float)(first.y + j)}};
            if (!add_stamp(raster, item, drawn, error))
                return false;
        }
    return true;
}

static bool add_part(scntex_raster *raster, const scntex_mesh_part *part, scntex_record_set *drawn,
                     const scntex_pace *pace, scntex_error *error) {
    for (size_t t = part->first_triangle; t < part_end(part); t++)
        if (!add_triangle(raster, (uint32_t)t, drawn, error) || !scntex_pace_step(pace, t, error))
            return false;
    return true;
}

static void find_bands(const void *context, uint32_t item, size_t range[2]) {
    const stamp *stamps = context;
    range[0] = (size_t)(stamps[item].low[1] / BAND_ROWS);
    range[1] = (size_t)(stamps[item].high[1] / BAND_ROWS);
}

scntex_raster *scntex_raster_create(const scntex_mesh *mesh, const scntex_mesh_part *part, int width,
                                    int height, scntex_error *error) {
    scntex_raster *raster = scntex_alloc(1, sizeof *raster, error);
    if (!raster)
        return NULL;
    *raster = (scntex_raster){.mesh = mesh, .size = {width, height}};
    scntex_record_set drawn = {.record_size = sizeof(vec3[3])};
    bool done = add_part(raster, part, &drawn, NULL, error) &&
                scntex_buckets_fill(&raster->bands, (size_t)(height + MARGIN) / BAND_ROWS + 1, raster->count,
                                    find_bands, raster->stamps, error);
    scntex_record_set_release(&drawn);
    if (!done)
        scntex_raster_destroy(raster);
    return done ? raster : NULL;
}

void scntex_raster_destroy(scntex_raster *raster) {
    if (!raster)
        return;
    scntex_buckets_release(&raster->bands);
    free(raster->stamps);
    free(raster);
}

// The samples of a row that are in a triangle: from span[0] up to, but not including, span[1]. Triangles that
// share an edge find the same crossing on it, so they neither overlap nor leave a gap.
static void find_span(const vec3 corners[3], int y, int width, int span[2]) {
    double left = INFINITY, right = -INFINITY;
    for (int k = 0; k < 3; k++) {
        const vec3 *from = &corners[k], *to = &corners[k == 2 ? 0 : k + 1];
        const vec3 *top = from->y < to->y ? from : to, *bottom = from->y < to->y ? to : from;
        if (y < top->y || y >= bottom->y)
            continue;
        double x = top->x + (bottom->x - top->x) * (y - top->y) / (bottom->y - top->y);
        left = lesser(x, left);
        right = greater(x, right);
    }
    span[0] = ceiling(left, 0, width);
    span[1] = ceiling(right, span[0], width);
}

// The rows of a window that lie in one band, being drawn.
typedef struct canvas {
    const scntex_raster *raster;
    const scntex_window *window;
    scntex_coverage texels;
    int band, top, bottom;
    size_t empty, outside; // how many of its texels are in the gutter, and how many are in no triangle
} canvas;

static void claim(const canvas *target, int texel, uint32_t triangle, double second, double third,
                  float outside) {
    target->texels.triangle[texel] = triangle;
    target->texels.weights[0][texel] = (float)second;
    target->texels.weights[1][texel] = (float)third;
    target->texels.outside[texel] = outside;
}

static void draw_inside(canvas *target, const stamp *item) {
    vec3 corners[3];
    place_corners(target->raster, item, target->window, corners);
    box3 bounds = box3_of_triangle(corners);
    double area = vec3_turn(corners[0], corners[1], corners[2]), scale = 1 / area;
    if (fabs(area) <= MIN_THICKNESS * box3_longest_side(bounds))
        return;
    double rates[2] = {(corners[2].y - corners[0].y) * scale, (corners[0].y - corners[1].y) * scale};
    int width = target->window->width, end = ceiling(bounds.high.y, target->top, target->bottom), drawn = 0;
    for (int y = ceiling(bounds.low.y, target->top, target->bottom); y < end; y++) {
        int span[2];
        find_span(corners, y, width, span);
        vec3 start = {span[0], y, 0};
        double second = vec3_turn(corners[0], start, corners[2]) * scale,
               third = vec3_turn(corners[0], corners[1], start) * scale;
        for (int texel = y * width + span[0]; texel < y * width + span[1]; texel++) {
            if (target->texels.outside[texel] >= 0) {
                claim(target, texel, item->triangle, second, third, -1);
                drawn++;
            }
            second += rates[0];
            third += rates[1];
        }
    }
    target->empty -= (size_t)drawn;
    target->outside -= (size_t)drawn;
}

static void claim_near_edge(canvas *target, uint32_t triangle, const vec3 corners[3], int edge, int x,
                            int y) {
    int texel = y * target->window->width + x;
    vec3 sample = {x, y, 0}, from = corners[edge], to = corners[(edge + 1) % 3];
    float square = (float)vec3_square_to_segment(sample, from, to);
    if (!(square < target->texels.outside[texel]))
        return;
    double weights[3] = {0};
    weights[(edge + 1) % 3] = vec3_nearest_on_segment(sample, from, to);
    weights[edge] = 1 - weights[(edge + 1) % 3];
    target->empty -= target->texels.triangle[texel] == SCNTEX_NO_INDEX;
    claim(target, texel, triangle, weights[1], weights[2], square);
}

static void draw_rim(canvas *target, const stamp *item) {
    vec3 corners[3];
    place_corners(target->raster, item, target->window, corners);
    for (int edge = 0, width = target->window->width; edge < 3; edge++) {
        vec3 from = corners[edge], to = corners[(edge + 1) % 3], low = vec3_min(from, to),
             high = vec3_max(from, to);
        double slope = high.y - low.y > 1e-6 ? (to.x - from.x) / (to.y - from.y) : 1e12;
        double reach = (fabs(slope) + 1) * SCNTEX_RASTER_RIM;
        int left = ceiling(low.x - SCNTEX_RASTER_RIM, 0, width),
            right = ceiling(high.x + SCNTEX_RASTER_RIM, left, width);
        int end = ceiling(high.y + SCNTEX_RASTER_RIM, target->top, target->bottom);
        for (int y = ceiling(low.y - SCNTEX_RASTER_RIM, target->top, target->bottom); y < end; y++) {
            double middle = from.x + slope * (y - from.y);
            for (int x = ceiling(middle - reach, left, right), last = ceiling(middle + reach, x, right);
                 x < last; x++)
                if (target->texels.outside[y * width + x] > 0)
                    claim_near_edge(target, item->triangle, corners, edge, x, y);
        }
    }
}

#define BOTH_SIGNS 0x8000000080000000U
_Static_assert(TEXELS_PER_BIT * sizeof(float) == sizeof(uint64_t[2]), "a bit stands for two pairs");

// A row is summed up in a mask, with a bit for each few texels that are not all inside triangles.
static uint64_t mask_of_row(const canvas *target, int y) {
    const float *outside = target->texels.outside + y * target->window->width;
    uint64_t mask = 0;
    int x = 0, width = target->window->width;
    for (; x + TEXELS_PER_BIT <= width; x += TEXELS_PER_BIT) {
        uint64_t pairs[2]; // only their signs matter
        memcpy(pairs, outside + x, sizeof pairs);
        mask |= (uint64_t)((pairs[0] & pairs[1] & BOTH_SIGNS) != BOTH_SIGNS) << x / TEXELS_PER_BIT;
    }
    for (; x < width; x++)
        mask |= (uint64_t)(outside[x] >= 0) << x / TEXELS_PER_BIT;
    return mask;
}

// Most triangles lie among others, and have no rim to draw.
static bool is_exposed(const canvas *target, const stamp *item, const uint64_t *masks) {
    const scntex_window *window = target->window;
    int left = clamped(item->low[0] - window->x, 0, window->width - 1) / TEXELS_PER_BIT;
    int right = clamped(item->high[0] - window->x, 0, window->width - 1) / TEXELS_PER_BIT;
    uint64_t rows = 0;
    int end = clamped(item->high[1] - window->y + 1, target->top, target->bottom);
    for (int y = clamped(item->low[1] - window->y, target->top, target->bottom); y < end; y++)
        rows |= masks[y - target->top];
    return (rows >> left << (63 - right + left)) != 0;
}

static bool reaches_columns(const stamp *item, const scntex_window *window) {
    return item->high[0] >= window->x && item->low[0] < window->x + window->width;
}

static void draw_band(canvas *target) {
    const scntex_buckets *bands = &target->raster->bands;
    const uint32_t *first = bands->items + bands->starts[target->band],
                   *end = bands->items + bands->starts[target->band + 1];
    const stamp *stamps = target->raster->stamps;
    for (const uint32_t *i = first; i < end && target->outside > 0; i++)
        if (reaches_columns(&stamps[*i], target->window))
            draw_inside(target, &stamps[*i]);
    if (target->outside == 0)
        return;
    uint64_t masks[BAND_ROWS + 2 * MARGIN] = {0};
    for (int y = target->top; y < target->bottom; y++)
        masks[y - target->top] = mask_of_row(target, y);
    for (const uint32_t *i = first; i < end; i++)
        if (reaches_columns(&stamps[*i], target->window) && is_exposed(target, &stamps[*i], masks))
            draw_rim(target, &stamps[*i]);
}

size_t scntex_raster_cover(const scntex_raster *raster, const scntex_window *window,
                           const scntex_coverage *texels) {
    size_t covered = (size_t)window->width * (size_t)window->height;
    for (size_t i = 0; i < covered; i++) {
        texels->triangle[i] = SCNTEX_NO_INDEX;
        texels->outside[i] = SCNTEX_RASTER_RIM * SCNTEX_RASTER_RIM;
    }
    int last_band = (raster->size[1] - 1) / BAND_ROWS;
    for (canvas target = {.raster = raster, .window = window, .texels = *texels};
         target.bottom < window->height;) {
        target.top = target.bottom;
        target.band = clamped(floor((double)(window->y + target.top) / BAND_ROWS), 0, last_band);
        int band_end = (target.band + 1) * BAND_ROWS - window->y;
        target.bottom = target.band == last_band ? window->height : clamped(band_end, 0, window->height);
        target.empty = target.outside = (size_t)window->width * (size_t)(target.bottom - target.top);
        draw_band(&target);
        covered -= target.empty;
    }
    return covered;
}

// Marks where each span starts and ends, so that a running sum along a row counts the triangles on a texel.
static bool mark_spans(const scntex_raster *raster, int side, int32_t *changes, const scntex_pace *pace,
                       scntex_error *error) {
    for (size_t i = 0; i < raster->count; i++) {
        vec3 corners[3];
        place_corners(raster, &raster->stamps[i], &(scntex_window){0}, corners);
        box3 bounds = box3_of_triangle(corners);
        for (int y = ceiling(bounds.low.y, 0, side), end = ceiling(bounds.high.y, 0, side); y < end; y++) {
            int span[2];
            find_span(corners, y, side, span);
            changes[y * side + span[0]]++;
            changes[y * side + span[1]]--;
        }
        if (!scntex_pace_step(pace, i, error))
            return false;
    }
    return true;
}

bool scntex_mesh_measure_overlap(const scntex_mesh *mesh, const scntex_mesh_part *part, int side,
                                 double *area, double *shared, const scntex_pace *pace, scntex_error *error) {
    scntex_raster raster = {.mesh = mesh, .size = {side, side}};
    size_t texels = (size_t)side * (size_t)side;
    int32_t *changes = scntex_alloc(texels + 1, sizeof *changes, error);
    bool done = changes && add_part(&raster, part, NULL, pace, error) &&
                mark_spans(&raster, side, changes, pace, error);
    int64_t layers = 0, all = 0, stacked = 0;
    for (size_t i = 0; done && i < texels; i++) {
        layers += changes[i];
        all += layers;
        stacked += layers > 1 ? layers : 0;
    }
    *area = (double)all;
    *shared = (double)stacked;
    free(raster.stamps);
    free(changes);
    return done;
}
