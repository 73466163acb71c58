// Making and culling the sources of noise/sources.h, a vector at a time.
//
// Coordinates here are in kernel radii, from the corner of the first column and slab of some span.
#ifndef SCNTEX_CPU_SIMD_SOURCES_H
#define SCNTEX_CPU_SIMD_SOURCES_H

#include "cpu/simd/cells.h"
#include "cpu/simd/squares.h"
#include "noise/sources.h"

#define RADII_PER_CELL ((float)(1 / SCNTEX_KERNEL_RADIUS))
#define FAR_AWAY 1e9F

enum { NOISE_CHANNELS = 3 };

typedef struct box {
    xyz centre, half;
} box;

// After `count` come enough distant sources to fill a vector. Hashes are kept as the bits of floats.
typedef struct source_list {
    float *axes[3], *hashes;
    int count;
} source_list;

// The columns and slabs whose sources can reach part of a lattice.
typedef struct source_span {
    int64_t first[3];
    int counts[3];
    xyz radii_per_step;
} source_span;

INLINE source_list scratch_list(const scntex_scratch *scratch, int index) {
    size_t length = scratch->list_length;
    float *first = scratch->lists + 4 * length * (size_t)index;
    return (source_list){{first, first + length, first + 2 * length}, first + 3 * length, 0};
}

INLINE xyz radii_per_input(const scntex_generator *generator) {
    const double *scale = generator->lattice.scale;
    return (xyz){(float)scale[0], (float)scale[1], (float)(scale[2] / generator->density), 0} *
           RADII_PER_CELL;
}

INLINE source_span span_between(const scntex_generator *generator, const double low[3],
                                const double high[3]) {
    source_span span = {
        .radii_per_step = {RADII_PER_CELL, RADII_PER_CELL, RADII_PER_CELL / (float)generator->density}};
    for (int axis = 0; axis < 3; axis++) {
        double reach = SCNTEX_KERNEL_RADIUS * (axis == 2 ? generator->density : 1);
        span.first[axis] = (int64_t)floor(fmin(low[axis], high[axis]) - reach);
        span.counts[axis] = (int)((int64_t)floor(fmax(low[axis], high[axis]) + reach) - span.first[axis] + 1);
    }
    return span;
}

INLINE bool span_fits(const source_span *span, const scntex_generator *generator) {
    return (size_t)span->counts[0] * (size_t)span->counts[1] * (size_t)span->counts[2] <=
           scntex_source_capacity(generator->density);
}

INLINE float span_coordinate(const source_span *span, int axis, double t) {
    return (float)(t - (double)span->first[axis]) * span->radii_per_step[axis];
}

INLINE uint32_t span_cell(const scntex_lattice *lattice, const source_span *span, int axis, int index) {
    return scntex_lattice_cell(lattice, axis, span->first[axis] + index);
}

// A vector of a span's columns, counted row by row from `first`, and their corners. Lanes past the last
// column are further rows.
INLINE vuint hash_columns(const scntex_lattice *lattice, const source_span *span, int first,
                          vfloat corner[2]) {
    vfloat number = v_lane_numbers() + (float)first, j = v_floor((number + 0.5F) / (float)span->counts[0]);
    vfloat index[2] = {number - j * (float)span->counts[0], j};
    vuint sums = (vuint){0} + lattice->seed;
    UNROLLED_FOR (int axis = 0; axis < 2; axis++) {
        sums += wrap_cell(lattice, axis, v_int(index[axis]) + (int32_t)span->first[axis]) * axis_step(axis);
        corner[axis] = index[axis] * RADII_PER_CELL;
    }
    return v_hash_mix(sums);
}

INLINE vuint hash_source(vuint column, vuint slab) {
    return v_hash_mix(column + slab * SCNTEX_STEP_Z);
}

// A source's place in its slab is (this + half a byte) x byte_size; the byte is left where it lies.
INLINE vfloat offset_byte(vuint source, int axis) {
    return v_float((vint)(source & (255U << (8 * axis))));
}

INLINE float byte_size(int axis) {
    return 1.0F / (float)(256U << (8 * axis));
}

#define HALF_BYTE (0.5F / 256)

// A raw value is a byte less its mean, left at the top of a word. Sums of raw values are scaled once, by
// this, rather than for each source.
#define RAW_VALUE_UNIT 0x1p-31F

INLINE vfloat raw_source_value(vuint source, int index) {
    vuint bits = index == 0 ? source : v_hash_stream(source, 0) << (8 * (index - 1));
    return v_float((vint)((bits & 0xff000000U) ^ 0x80800000U));
}

INLINE vfloat squared_distance(const box *bounds, const vfloat at[3]) {
    xyz low = bounds->centre - bounds->half, high = bounds->centre + bounds->half;
    vfloat sum = v_splat(-0.0F);
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        vfloat gap = at[axis] - v_clamp(at[axis], low[axis], high[axis]);
        sum += gap * gap;
    }
    return sum;
}

INLINE void load_sources(const source_list *list, int first, vfloat at[3]) {
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        at[axis] = v_load(list->axes[axis] + first);
}

// At most `most` sources from `first` on, which are both whole vectors.
INLINE source_list part_of_list(const source_list *list, int first, int most) {
    int left = list->count - first;
    return (source_list){{list->axes[0] + first, list->axes[1] + first, list->axes[2] + first},
                         list->hashes + first,
                         left < most ? left : most};
}

INLINE void append_sources(source_list *list, vmask kept, const vfloat at[3], vuint hashes) {
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        v_pack(list->axes[axis] + list->count, kept, at[axis]);
    v_pack(list->hashes + list->count, kept, (vfloat)hashes);
    list->count += v_count(kept);
}

INLINE void close_list(const source_list *list) {
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        v_store(list->axes[axis] + list->count, v_splat(FAR_AWAY));
    v_store(list->hashes + list->count, v_splat(0));
}

// Fills `kept` with the sources of `list` that reach the box.
INLINE void cull_sources(const source_list *list, const box *bounds, source_list *kept) {
    kept->count = 0;
    for (int first = 0; first < list->count; first += LANES) {
        vfloat at[3];
        load_sources(list, first, at);
        append_sources(kept, v_less(squared_distance(bounds, at), v_splat(1)), at,
                       (vuint)v_load(list->hashes + first));
    }
    close_list(kept);
}

// Fills `list` with the span's sources that reach the box.
void SIMD(make_sources)(const scntex_lattice *lattice, const source_span *span, const box *around,
                        source_list *list);

// Noise computes its first channel, or all three.
INLINE bool wants_all_channels(const scntex_generator_step *step) {
    return step->outputs[1] || step->outputs[2];
}

// A tile of a grid on a generator's lattice: its span, and its first sample and step in radii.
typedef struct grid_frame {
    source_span span;
    xyz origin, step;
} grid_frame;

INLINE grid_frame frame_grid(const scntex_generator_step *step, const scntex_batch *batch) {
    const scntex_lattice *lattice = &step->generator->lattice;
    const scntex_grid *grid = batch->grid;
    int sides[3] = {batch->tile.strips * SCNTEX_STRIP, batch->tile.rows, 1};
    double first[3], last[3];
    grid_frame frame = {0};
    for (int axis = 0; axis < 3; axis++) {
        double stride = axis < 2 ? grid->step[axis] * lattice->scale[axis] : 0;
        first[axis] = (axis < 2 || step->reads_z ? grid->origin[axis] * lattice->scale[axis] : 0) +
                      lattice->phase[axis];
        last[axis] = first[axis] + stride * (sides[axis] - 1);
        frame.step[axis] = (float)stride * RADII_PER_CELL;
    }
    frame.span = span_between(step->generator, first, last);
    for (int axis = 0; axis < 3; axis++)
        frame.origin[axis] = span_coordinate(&frame.span, axis, first[axis]);
    return frame;
}

INLINE box box_of(const grid_frame *frame, int column, int columns, int row, int rows) {
    xyz half = frame->step * (xyz){(float)columns - 1, (float)rows - 1, 0, 0} * 0.5F;
    xyz centre = frame->origin + frame->step * (xyz){(float)column, (float)row, 0, 0} + half;
    return (box){centre, {fabsf(half[0]), fabsf(half[1]), 0, 0}};
}

#endif
