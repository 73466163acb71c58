// Sources with a kernel of the artist's own, on a grid. Each source's body is worked out along one row and
// one column of the tile, its lines, and only what needs both runs over the samples that it covers.
#include "cpu/simd/arithmetic.h"
#include "cpu/simd/body.h"
#include "cpu/simd/footprint.h"

enum {
    SOURCES_AT_ONCE = SCNTEX_CHUNK / SCNTEX_TILE_SIDE,
    NARROWEST_KERNEL = 6, // samples; below it, a source's lines cost more than they save
};

typedef struct grid_splat {
    const scntex_generator_step *step;
    scntex_tile tile;
    grid_frame frame;
    source_list list;
    const float *radii;
    float *best_keys, *best_ranks; // for each sample of the tile; NULL when summing

    int sources[SOURCES_AT_ONCE], count;
    // A sample is in a source's ball where its column's entry, x^2, is below its row's, 1 - y^2 - z^2.
    float limits[2][SCNTEX_CHUNK];
} grid_splat;

INLINE float radius_of(const grid_splat *splat, int source) {
    return splat->radii[source] < 1 ? splat->radii[source] : 1;
}

static void load_lines(grid_splat *splat) {
    const scntex_machine *body = splat->step->body;
    float *kernel[3];
    load_source_values(body, &body->lines, splat->sources, splat->count, SCNTEX_TILE_SIDE, kernel);
    for (int k = 0; k < splat->count; k++) {
        int source = splat->sources[k];
        size_t line = (size_t)k * SCNTEX_TILE_SIDE;
        float inverse = 1 / radius_of(splat, source);
        UNROLLED_FOR (int at = 0; at < SCNTEX_TILE_SIDE; at += LANES) {
            vfloat q[3];
            UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
                q[axis] = (splat->frame.origin[axis] - splat->list.axes[axis][source] +
                           splat->frame.step[axis] * (v_lane_numbers() + (float)at)) *
                          inverse;
                if (kernel[axis])
                    v_store(kernel[axis] + line + at, q[axis]);
            }
            v_store(splat->limits[0] + line + at, q[0] * q[0]);
            vmask in_tile = v_less(v_lane_numbers() + (float)at, v_splat((float)splat->tile.rows));
            v_store(splat->limits[1] + line + at,
                    v_select(in_tile, 1 - q[1] * q[1] - q[2] * q[2], v_splat(0)));
        }
    }
}

INLINE vmask is_inside(const grid_splat *splat, block_start at, size_t row) {
    return v_less(v_load(splat->limits[0] + at.column), v_splat(splat->limits[1][at.row + row]));
}

INLINE size_t place_of(const grid_splat *splat, block_start at) {
    return place_in_tile(splat->tile, at.column % SCNTEX_TILE_SIDE, at.row % SCNTEX_TILE_SIDE);
}

INLINE vfloat read_export(scntex_port port, block_start at, size_t row) {
    return v_load(port.data + (port.extent == SCNTEX_EACH_COLUMN ? at.column : at.sample + row * LANES));
}

INLINE void add_block(const grid_splat *splat, block_start at, const vfloat values[BLOCK], float *totals) {
    totals += place_of(splat, at);
    vmask inside[BLOCK];
    UNROLLED_FOR (size_t row = 0; row < BLOCK; row++)
        inside[row] = is_inside(splat, at, row);
    UNROLLED_FOR (size_t row = 0; row < BLOCK; row++) {
        vfloat total = v_load(totals + row * SCNTEX_STRIP);
        v_store(totals + row * SCNTEX_STRIP, v_select(inside[row], total + values[row], total));
    }
}

INLINE void add_channels(const grid_splat *splat, block_start at) {
    const scntex_plan *plan = &splat->step->body->crossings;
    for (size_t channel = CHANNEL_EXPORTS; channel < plan->export_count; channel++) {
        vfloat values[BLOCK];
        UNROLLED_FOR (size_t row = 0; row < BLOCK; row++)
            values[row] = read_export(plan->exports[channel], at, row);
        if (splat->step->outputs[channel - CHANNEL_EXPORTS])
            add_block(splat, at, values, splat->step->outputs[channel - CHANNEL_EXPORTS]);
    }
}

static void keep_winners(const grid_splat *splat, block_start at, float rank) {
    const scntex_plan *plan = &splat->step->body->crossings;
    for (size_t row = 0, place = place_of(splat, at); row < BLOCK; row++, place += SCNTEX_STRIP) {
        vmask wins = contend(is_inside(splat, at, row), read_export(plan->exports[KEY_EXPORT], at, row),
                             v_splat(rank), splat->best_keys + place, splat->best_ranks + place);
        for (size_t channel = CHANNEL_EXPORTS; channel < plan->export_count; channel++) {
            float *output = splat->step->outputs[channel - CHANNEL_EXPORTS];
            if (output)
                v_store(output + place,
                        v_select(wins, read_export(plan->exports[channel], at, row), v_load(output + place)));
        }
    }
}

static void draw_source(const grid_splat *splat, int k, const footprint *covered) {
    const scntex_machine *body = splat->step->body;
    const scntex_plan *plan = &body->crossings;
    size_t line = (size_t)k * SCNTEX_TILE_SIDE;
    for (size_t look_up = 0; look_up < body->look_up_count; look_up++)
        SIMD(texture_stretches)(&body->look_ups[look_up], line, covered->stretches, covered->stretch_count);
    float rank = splat->best_keys ? rank_of(&splat->frame.span, &splat->list, splat->sources[k]) : 0;
    for (int block = 0; block < covered->block_count; block++) {
        block_start at = {(uint32_t)block * BLOCK * LANES, covered->columns[block], covered->rows[block]};
        vfloat held[BLOCK] = {0};
        run_block(plan->steps, plan->step_count, at, held);
        if (plan->ends_held)
            add_block(splat, at, held, splat->step->outputs[0]);
        else if (splat->best_keys)
            keep_winners(splat, at, rank);
        else
            add_channels(splat, at);
    }
}

// Stage by stage, so that the processor overlaps one source's waits with the next one's work.
static void flush_sources(grid_splat *splat) {
    scntex_machine *body = splat->step->body;
    footprint covered[SOURCES_AT_ONCE];
    for (int k = 0; k < splat->count; k++) {
        int source = splat->sources[k];
        xyz centre = {splat->list.axes[0][source], splat->list.axes[1][source], splat->list.axes[2][source]};
        find_footprint(&covered[k], &splat->frame, splat->tile, centre, radius_of(splat, source),
                       k * SCNTEX_TILE_SIDE);
    }
    load_lines(splat);
    run_plan(body, &body->lines, (size_t)splat->count * SCNTEX_TILE_SIDE);
    for (int k = 0; k < splat->count; k++)
        draw_source(splat, k, &covered[k]);
    splat->count = 0;
}

static void clear_totals(grid_splat *splat, const scntex_batch *batch) {
    for (int channel = 0; channel < SCNTEX_MAX_SPLAT_CHANNELS; channel++)
        if (splat->step->outputs[channel])
            memset(splat->step->outputs[channel], 0, batch->count * sizeof(float));
    if (splat->step->generator->combine == SCNTEX_COMBINE_SUM)
        return;
    // A spare list is four arrays in one piece, which hold a tile.
    splat->best_keys = memset(scratch_list(batch->scratch, 1).axes[0], 0, batch->count * sizeof(float));
    splat->best_ranks = memset(scratch_list(batch->scratch, 2).axes[0], 0, batch->count * sizeof(float));
}

bool SIMD(splat_grid)(const scntex_generator_step *step, const scntex_batch *batch) {
    if (!step->body->separable || !scntex_fits_grid(step, batch->grid, NARROWEST_KERNEL))
        return false;
    grid_splat splat = {.step = step,
                        .tile = batch->tile,
                        .frame = frame_grid(step, batch),
                        .list = scratch_list(batch->scratch, 0)};
    if (!span_fits(&splat.frame.span, step->generator) ||
        !isnormal(splat.frame.step[0] * splat.frame.step[1]))
        return false;

    box reach = box_of(&splat.frame, 0, splat.tile.strips * SCNTEX_STRIP, 0, splat.tile.rows);
    SIMD(make_sources)(&step->generator->lattice, &splat.frame.span, &reach, &splat.list);
    splat.radii = run_span_sources(step, &splat.frame.span, &splat.list);
    clear_totals(&splat, batch);
    for (int index = 0; index < splat.list.count; index += LANES) {
        for (unsigned near = sources_near(&splat.list, splat.radii, index, &reach); near; near &= near - 1) {
            splat.sources[splat.count++] = index + __builtin_ctz(near);
            if (splat.count == SOURCES_AT_ONCE)
                flush_sources(&splat);
        }
    }
    flush_sources(&splat);
    return true;
}
