// Sparse convolution noise on a grid, for kernels a few samples wide: walk the sources, not the samples.
//
// A source's window of samples is a stamp a vector or a few long. To make each stamp one run of memory,
// stamps that start in the same column share a band of their own, as wide as a stamp; the overlapping bands
// are added together at the end.
#include "cpu/simd/sources.h"

#include "base/integers.h"

enum {
    STAMP_VECTORS = SCNTEX_WIDEST_STAMP * SCNTEX_WIDEST_STAMP / LANES,
    PENDING = 256,
    BAND_SLACK = 4, // rows, for the last vector of a stamp
};

typedef struct stamp_shape {
    int width, height, vectors;
    int band_width, band_floats, band_count;
    vfloat x[STAMP_VECTORS], y[STAMP_VECTORS], squares[STAMP_VECTORS]; // from the first sample, in radii
} stamp_shape;

// Sources ready to stamp. With s from the stamp's first sample, the kernel's t is base + 2 s . p - |p|^2.
typedef struct pending_stamps {
    float places[PENDING + LANES]; // in the bands; whole numbers
    float twice_x[PENDING + LANES], twice_y[PENDING + LANES], base[PENDING + LANES];
    float values[NOISE_CHANNELS][PENDING + LANES];
    int count;
} pending_stamps;

static int samples_across(float step) {
    int samples = (int)ceilf(RADII_PER_CELL / fabsf(step) - 1e-4F);
    return scntex_min(samples, SCNTEX_WIDEST_STAMP);
}

static void shape_stamp(stamp_shape *shape, const grid_frame *frame, scntex_tile tile) {
    shape->width = samples_across(frame->step[0]);
    shape->height = samples_across(frame->step[1]);
    shape->band_width = (shape->width + QUAD_SIDE - 1) / QUAD_SIDE * QUAD_SIDE;
    shape->band_floats = shape->band_width * (tile.rows + 2 * shape->height + BAND_SLACK);
    shape->band_count = tile.strips * SCNTEX_STRIP + shape->width;
    shape->vectors = (shape->band_width * shape->height + LANES - 1) / LANES;
    for (int k = 0; k < shape->vectors; k++) {
        vfloat index = v_lane_numbers() + (float)(k * LANES),
               row = v_floor((index + 0.5F) / (float)shape->band_width);
        shape->x[k] = (index - row * (float)shape->band_width) * frame->step[0];
        shape->y[k] = row * frame->step[1];
        shape->squares[k] = shape->x[k] * shape->x[k] + shape->y[k] * shape->y[k];
    }
}

INLINE void stamp_sources(const pending_stamps *pending, const stamp_shape *shape, int vectors, float *bands,
                          int channels) {
    const vfloat x = shape->x[0], y = shape->y[0], squares = shape->squares[0];
    for (int source = 0; source < pending->count; source++) {
        int32_t place;
        memcpy(&place, &pending->places[source], sizeof place);
        float base = pending->base[source], twice_x = pending->twice_x[source],
              twice_y = pending->twice_y[source];
        float values[NOISE_CHANNELS];
        UNROLLED_FOR (int channel = 0; channel < channels; channel++)
            values[channel] = pending->values[channel][source];
        for (size_t k = 0; k < (size_t)vectors; k++) {
            vfloat t = v_positive(base - (vectors == 1 ? squares : shape->squares[k]) +
                                  twice_x * (vectors == 1 ? x : shape->x[k]) +
                                  twice_y * (vectors == 1 ? y : shape->y[k]));
            UNROLLED_FOR (size_t channel = 0; channel < (size_t)channels; channel++) {
                float *stamp = bands + channel * SCNTEX_STAMP_FLOATS + place + k * LANES;
                v_store(stamp, v_load(stamp) + t * t * t * values[channel]);
            }
        }
    }
}

INLINE void flush_stamps(pending_stamps *pending, const stamp_shape *shape, float *bands, int channels) {
    if (shape->vectors == 1)
        stamp_sources(pending, shape, 1, bands, channels);
    else if (shape->vectors == 2)
        stamp_sources(pending, shape, 2, bands, channels);
    else if (shape->vectors == 4)
        stamp_sources(pending, shape, 4, bands, channels);
    else
        stamp_sources(pending, shape, shape->vectors, bands, channels);
    pending->count = 0;
}

// A vector of columns: their hashes, and their corners from the tile's first sample.
typedef struct column_group {
    vuint hashes;
    vfloat corner[2];
} column_group;

INLINE column_group find_columns(const scntex_lattice *lattice, const grid_frame *frame, int first) {
    column_group group;
    group.hashes = hash_columns(lattice, &frame->span, first, group.corner);
    UNROLLED_FOR (int axis = 0; axis < 2; axis++)
        group.corner[axis] -= frame->origin[axis];
    return group;
}

// Lanes past the span's last column are further rows of columns, which miss the tile.
INLINE void queue_slab(pending_stamps *pending, const stamp_shape *shape, const grid_frame *frame,
                       scntex_tile tile, const column_group *group, vuint hashes, int slab, int channels) {
    float slab_radii = frame->span.radii_per_step[2];
    vfloat dz = offset_byte(hashes, 2) * (byte_size(2) * slab_radii) +
                (((float)slab + HALF_BYTE) * slab_radii - frame->origin[2]);
    vfloat base = 1 - dz * dz, start[2], offset[2];
    vmask shows = v_less(v_splat(0), base);
    int sides[2] = {tile.strips * SCNTEX_STRIP, tile.rows}, lengths[2] = {shape->width, shape->height};
    UNROLLED_FOR (int axis = 0; axis < 2; axis++) {
        vfloat within =
            offset_byte(hashes, axis) * (byte_size(axis) * RADII_PER_CELL) + HALF_BYTE * RADII_PER_CELL;
        float samples_per_radius = 1 / frame->step[axis];
        start[axis] =
            v_floor((group->corner[axis] + within) * samples_per_radius + (1 - fabsf(samples_per_radius)));
        offset[axis] = group->corner[axis] - start[axis] * frame->step[axis] + within;
        base -= offset[axis] * offset[axis];
        shows &= v_less(v_splat((float)-lengths[axis]), start[axis]) &
                 v_less(start[axis], v_splat((float)sides[axis]));
    }
    vfloat place = (start[0] + (float)shape->width) * (float)shape->band_floats +
                   (start[1] + (float)shape->height) * (float)shape->band_width;
    int count = pending->count;
    v_pack(pending->places + count, shows, (vfloat)v_int(place));
    v_pack(pending->twice_x + count, shows, offset[0] + offset[0]);
    v_pack(pending->twice_y + count, shows, offset[1] + offset[1]);
    v_pack(pending->base + count, shows, base);
    UNROLLED_FOR (int channel = 0; channel < channels; channel++)
        v_pack(pending->values[channel] + count, shows, raw_source_value(hashes, channel));
    pending->count += v_count(shows);
}

static void add_bands(const float *bands, const stamp_shape *shape, scntex_tile tile, float gain,
                      float *output) {
    enum { STRIDE = SCNTEX_TILE_SIDE + 2 * SCNTEX_STRIP };
    float sums[SCNTEX_TILE_SIDE * STRIDE];
    memset(sums, 0, (size_t)tile.rows * STRIDE * sizeof(float));
    for (int band = 1; band < shape->band_count; band++) {
        for (int quad = 0; quad < shape->band_width; quad += QUAD_SIDE) {
            const float *from =
                bands + (size_t)(band * shape->band_floats + shape->height * shape->band_width + quad);
            float *to = sums + SCNTEX_STRIP + band - shape->width + quad;
            for (int row = 0; row < tile.rows; row++, from += shape->band_width, to += STRIDE) {
                xyz part, sum;
                memcpy(&part, from, sizeof part);
                memcpy(&sum, to, sizeof sum);
                sum += part;
                memcpy(to, &sum, sizeof sum);
            }
        }
    }
    for (size_t strip = 1; strip <= (size_t)tile.strips; strip++)
        for (size_t row = 0; row < (size_t)tile.rows; row++)
            for (size_t at = 0; at < SCNTEX_STRIP; at += LANES, output += LANES)
                v_store(output, v_load(sums + row * STRIDE + strip * SCNTEX_STRIP + at) * gain);
}

// A vector is one slab of many columns, so that consecutive stamps seldom overlap and wait for each other.
INLINE void stamp_tile(const scntex_generator_step *step, const scntex_batch *batch, int channels) {
    const scntex_lattice *lattice = &step->generator->lattice;
    const grid_frame frame = frame_grid(step, batch);
    float *bands = batch->scratch->stamps;
    stamp_shape shape;
    pending_stamps pending;
    pending.count = 0;
    shape_stamp(&shape, &frame, batch->tile);
    for (size_t channel = 0; channel < (size_t)channels; channel++)
        memset(bands + channel * SCNTEX_STAMP_FLOATS, 0,
               (size_t)shape.band_count * (size_t)shape.band_floats * sizeof(float));

    for (int first = 0; first < frame.span.counts[0] * frame.span.counts[1]; first += LANES) {
        column_group group = find_columns(lattice, &frame, first);
        vuint slabs = (vuint){0} + span_cell(lattice, &frame.span, 2, 0);
        for (int slab = 0; slab < frame.span.counts[2]; slab++, slabs = next_cell(lattice, 2, slabs)) {
            queue_slab(&pending, &shape, &frame, batch->tile, &group, hash_source(group.hashes, slabs), slab,
                       channels);
            if (pending.count >= PENDING)
                flush_stamps(&pending, &shape, bands, channels);
        }
    }
    flush_stamps(&pending, &shape, bands, channels);
    for (size_t channel = 0; channel < (size_t)channels; channel++)
        if (step->outputs[channel])
            add_bands(bands + channel * SCNTEX_STAMP_FLOATS, &shape, batch->tile,
                      step->generator->gain * RAW_VALUE_UNIT, step->outputs[channel]);
}

void SIMD(noise_stamps)(const scntex_generator_step *step, const scntex_batch *batch) {
    if (wants_all_channels(step))
        stamp_tile(step, batch, NOISE_CHANNELS);
    else
        stamp_tile(step, batch, 1);
}
