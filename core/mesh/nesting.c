// The square is a grid of cells. Largest first, each chart takes the lowest free place that any of its turns
// finds. A search over the scale repeats that.
#include "mesh/nesting.h"

#include "base/integers.h"
#include "base/memory.h"
#include "mesh/footprint.h"

#include <stdlib.h>

#define CELLS_IN_GAP 8.0 // cells are taken whole, which widens the gaps by about one
#define PRECISION 0.003  // of the scale

enum {
    MIN_SIDE = 1024,
    MAX_SIDE = 4096,
    LEADING_CHARTS = 256, // these search the whole square; the rest go on from where the last one went
    FEW_CHARTS = 2000,    // above this many, the effort for each is cut
    ORDER_COUNT = 3,
};

// Quarter turns come first and win ties, since they keep straight edges along the texels.
static const vec3 turns[] = {{1, 0, 0},
                             {0, 1, 0},
                             {-1, 0, 0},
                             {0, -1, 0},
                             {M_SQRT1_2, M_SQRT1_2, 0},
                             {-M_SQRT1_2, M_SQRT1_2, 0},
                             {-M_SQRT1_2, -M_SQRT1_2, 0},
                             {M_SQRT1_2, -M_SQRT1_2, 0}};

typedef struct shape {
    size_t first_segment, segment_count;
    double area, width, height;
    scntex_nest_place tried, best;
} shape;

typedef struct ranking {
    double size;
    size_t shape;
} ranking;

struct scntex_nest {
    shape *shapes;
    scntex_segment *segments;
    size_t count, capacity, segment_count, segment_capacity;
    ranking *order;
    int side, turn_count;
    double margin; // in cells
    // For a free cell, how many are free from it rightwards; for a taken one, minus how many are surely
    // taken.
    int16_t *cells;
    int16_t *widest; // by row: its longest run of free cells
    scntex_footprint footprints[2];
    const scntex_pace *pace;
    scntex_error *error;
};

typedef struct spot {
    int x, y;
} spot;

scntex_nest *scntex_nest_create(const scntex_pace *pace, scntex_error *error) {
    scntex_nest *nest = scntex_alloc(1, sizeof *nest, error);
    if (nest)
        *nest = (scntex_nest){.pace = pace, .error = error};
    return nest;
}

void scntex_nest_destroy(scntex_nest *nest) {
    if (!nest)
        return;
    scntex_footprint_release(&nest->footprints[0]);
    scntex_footprint_release(&nest->footprints[1]);
    void *blocks[] = {nest->shapes, nest->segments, nest->order, nest->cells, nest->widest, nest};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(blocks); i++)
        free(blocks[i]);
}

bool scntex_nest_add(scntex_nest *nest, const scntex_border_edge *border, size_t count, vec3 axis,
                     box3 bounds) {
    if (!scntex_reserve(&nest->shapes, &nest->capacity, nest->count + 1, sizeof(shape), nest->error) ||
        !scntex_reserve(&nest->segments, &nest->segment_capacity, nest->segment_count + count,
                        sizeof *nest->segments, nest->error))
        return false;
    shape *added = &nest->shapes[nest->count++];
    *added = (shape){nest->segment_count, count, .width = box3_size(bounds).x, .height = box3_size(bounds).y};
    for (size_t i = 0; i < count; i++) {
        vec3 from = vec3_sub(scntex_along_axis(border[i].ends[0], axis), bounds.low);
        vec3 to = vec3_sub(scntex_along_axis(border[i].ends[1], axis), bounds.low);
        nest->segments[nest->segment_count++] =
            (scntex_segment){{{(float)from.x, (float)from.y}, {(float)to.x, (float)to.y}}};
        added->area += vec3_cross(from, to).z / 2;
    }
    return true;
}

static int16_t *row_at(const scntex_nest *nest, int y) {
    return nest->cells + (size_t)y * (size_t)(nest->side + 1); // each ends with a zero
}

static void clear_cells(scntex_nest *nest) {
    for (int y = 0; y < nest->side; y++) {
        int16_t *row = row_at(nest, y);
        for (int x = 0; x <= nest->side; x++)
            row[x] = (int16_t)(nest->side - x);
        nest->widest[y] = (int16_t)nest->side;
    }
}

static int run_length(int16_t cell) {
    return cell < 0 ? -cell : cell;
}

static void take_run(scntex_nest *nest, int y, int start, int length) {
    int16_t *row = row_at(nest, y);
    int free_end = start + row[start], free_start = start;
    for (int x = start; x < start + length; x++)
        row[x] = (int16_t)(x - start - length + scntex_min(row[start + length], 0));
    for (; free_start > 0 && row[free_start - 1] > 0; free_start--)
        row[free_start - 1] = (int16_t)(start - free_start + 1);
    if (free_end - free_start < nest->widest[y])
        return;
    nest->widest[y] = 0;
    for (int x = 0; x < nest->side; x += run_length(row[x]))
        nest->widest[y] = (int16_t)scntex_max(nest->widest[y], row[x]);
}

// The leftmost place in a row, or -1. Each run in turn moves the place right until it fits there itself, so
// that the place is found when all have agreed. `run` is where to start: the last to object often does again.
static int find_in_row(const scntex_nest *nest, const scntex_footprint *footprint, int y, size_t *run) {
    int x = 0, last = nest->side - footprint->width;
    for (size_t agreed = 0; agreed < footprint->run_count; agreed++) {
        const scntex_cell_run *cells = &footprint->runs[*run];
        if (nest->widest[y + cells->row] < cells->length)
            return -1;
        const int16_t *row = row_at(nest, y + cells->row) + cells->start;
        for (; x <= last && row[x] < cells->length; agreed = 0)
            x += run_length(row[x]);
        if (x > last)
            return -1;
        *run += footprint->stride;
        *run -= *run >= footprint->run_count ? footprint->run_count : 0;
    }
    return x;
}

static bool find_spot(const scntex_nest *nest, const scntex_footprint *footprint, int first_row, int end_row,
                      spot *found) {
    size_t run = 0;
    end_row = scntex_min(end_row, nest->side - footprint->height + 1);
    for (int y = first_row; footprint->width <= nest->side && y < end_row; y++) {
        int x = find_in_row(nest, footprint, y, &run);
        if (x >= 0) {
            *found = (spot){x, y};
            return true;
        }
    }
    return false;
}

// Places a chart no lower than `*row`, which becomes the row that it took, or -1 if there is no room.
static bool place_shape(scntex_nest *nest, shape *chart, double scale, int turn_count, int *row) {
    scntex_footprint *trial = &nest->footprints[0], *best = NULL;
    scntex_footprint_source source = {nest->segments + chart->first_segment, chart->segment_count,
                                      .scale = scale * nest->side, .margin = nest->margin};
    spot taken = {0, -1};
    for (int k = 0; k < turn_count; k++) {
        source.axis = turns[k];
        if (!scntex_pace_ask(nest->pace, nest->error) ||
            !scntex_footprint_draw(trial, &source, nest->side, nest->error))
            return false;
        int end_row = best ? (int)ceil(taken.y + best->mean_row - trial->mean_row - 0.5) : nest->side;
        if (!find_spot(nest, trial, *row, end_row, &taken))
            continue;
        best = trial;
        trial = &nest->footprints[best == &nest->footprints[0]];
        vec3 origin = vec3_add(best->origin, (vec3){taken.x, taken.y, 0});
        chart->tried = (scntex_nest_place){turns[k], vec3_scale(origin, 1.0 / nest->side)};
    }
    for (size_t i = 0; best && i < best->run_count; i++)
        take_run(nest, taken.y + best->runs[i].row, taken.x + best->runs[i].start, best->runs[i].length);
    *row = taken.y;
    return true;
}

// Keeps the places if all the charts fit.
static bool try_scale(scntex_nest *nest, double scale, bool *fits) {
    clear_cells(nest);
    *fits = false;
    for (size_t i = 0, from = 0; i < nest->count; i++) {
        shape *chart = &nest->shapes[nest->order[i].shape];
        bool leading = i < LEADING_CHARTS;
        int row = leading ? 0 : (int)from,
            turn_count = leading ? nest->turn_count : scntex_min(nest->turn_count, 4);
        if (!place_shape(nest, chart, scale, turn_count, &row))
            return false;
        if (row < 0 && !leading && from > 0) {
            row = 0;
            if (!place_shape(nest, chart, scale, turn_count, &row))
                return false;
        }
        if (row < 0)
            return true;
        from = (size_t)row;
    }
    for (size_t i = 0; i < nest->count; i++)
        nest->shapes[i].best = nest->shapes[i].tried;
    *fits = true;
    return true;
}

static int largest_first(const void *left, const void *right) {
    const ranking *a = left, *b = right;
    return a->size != b->size ? (a->size < b->size) - (a->size > b->size)
                              : (a->shape > b->shape) - (a->shape < b->shape);
}

// No one measure of size suits every model.
static void sort_shapes(scntex_nest *nest, int measure) {
    for (size_t i = 0; i < nest->count; i++) {
        const shape *chart = &nest->shapes[i];
        const double sizes[ORDER_COUNT] = {chart->width * chart->height, chart->area, chart->width};
        nest->order[i] = (ranking){sizes[measure], i};
    }
    qsort(nest->order, nest->count, sizeof *nest->order, largest_first);
}

static bool prepare(scntex_nest *nest, double gap) {
    nest->side = (int)lesser(greater(ceil(CELLS_IN_GAP / gap), MIN_SIDE), MAX_SIDE);
    nest->margin = gap / 2 * nest->side;
    nest->order = scntex_alloc(nest->count, sizeof *nest->order, nest->error);
    nest->cells =
        scntex_alloc((size_t)nest->side * (size_t)(nest->side + 1), sizeof *nest->cells, nest->error);
    nest->widest = scntex_alloc((size_t)nest->side, sizeof *nest->widest, nest->error);
    return nest->order && nest->cells && nest->widest;
}

// Raises `*scale`, by ever longer strides until one fails and then by halving.
static bool search_scale(scntex_nest *nest, double ceiling, double precision, double *scale) {
    double stride = 4 * precision;
    while (ceiling > *scale * (1 + precision)) {
        double tried = lesser(*scale * (1 + stride), (*scale + ceiling) / 2);
        bool fits;
        if (!try_scale(nest, tried, &fits))
            return false;
        *(fits ? scale : &ceiling) = tried;
        stride *= 3;
    }
    return true;
}

bool scntex_nest_pack(scntex_nest *nest, double gap, double to_beat, double *scale) {
    double area = 0, best = to_beat;
    for (size_t i = 0; i < nest->count; i++)
        area += nest->shapes[i].area;
    *scale = 0;
    if (!(area > 0 && to_beat > 0))
        return true;
    if (!prepare(nest, gap))
        return false;
    bool few = nest->count <= FEW_CHARTS;
    for (int trial = 0; trial < (few ? 2 * ORDER_COUNT : 1); trial++) {
        nest->turn_count = trial < ORDER_COUNT ? 4 : 8;
        sort_shapes(nest, trial % ORDER_COUNT);
        if (!search_scale(nest, 1 / sqrt(area), few ? PRECISION : 5 * PRECISION, &best))
            return false;
    }
    *scale = best > to_beat ? best : 0;
    return true;
}

scntex_nest_place scntex_nest_place_of(const scntex_nest *nest, size_t chart) {
    return nest->shapes[chart].best;
}
