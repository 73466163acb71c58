// Sources with a kernel of the artist's own, on a grid. Each source's body is worked out along one row and
// one column of the tile, and only what needs both runs over the samples that it covers.
#include "cpu/simd/body.h"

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
    float limits[SOURCES_AT_ONCE][2][SCNTEX_TILE_SIDE];
} grid_splat;

// Some rows of one column of vectors.
typedef struct stretch {
    int column, row, rows;
} stretch;

INLINE float radius_of(const grid_splat *splat, int source) {
    return splat->radii[source] < 1 ? splat->radii[source] : 1;
}

static void load_lines(grid_splat *splat) {
    const scntex_machine *body = splat->step->body;
    float *kernel[3];
    load_source_values(body, &body->lines, splat->sources, splat->count, kernel);
    for (int k = 0; k < splat->count; k++) {
        int source = splat->sources[k];
        float inverse = 1 / radius_of(splat, source);
        UNROLLED_FOR (int at = 0; at < SCNTEX_TILE_SIDE; at += LANES) {
            vfloat q[3];
            UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
                q[axis] = (splat->frame.origin[axis] - splat->list.axes[axis][source] +
                           splat->frame.step[axis] * (v_lane_numbers() + (float)at)) *
                          inverse;
                if (kernel[axis])
                    v_store(kernel[axis] + (size_t)k * SCNTEX_TILE_SIDE + at, q[axis]);
            }
            v_store(splat->limits[k][0] + at, q[0] * q[0]);
            v_store(splat->limits[k][1] + at, 1 - q[1] * q[1] - q[2] * q[2]);
        }
    }
}

// Of the samples along an axis, those within reach of a source: from range[0] to before range[1].
INLINE void samples_near(const grid_splat *splat, int source, int axis, float reach_squared, int side,
                         int range[2]) {
    float per_radius = 1 / splat->frame.step[axis];
    float middle = (splat->list.axes[axis][source] - splat->frame.origin[axis]) * per_radius;
    float half = sqrtf(reach_squared > 0 ? reach_squared : 0) * fabsf(per_radius) + 0.01F,
          ends[2] = {middle - half + 1, middle + half + 1};
    for (int k = 0; k < 2; k++)
        range[k] = ends[k] > 0 ? (ends[k] < (float)side ? (int)ends[k] : side) : 0;
}

INLINE void load_crossings(const scntex_machine *body, int k, stretch part) {
    for (size_t port = 0; port < body->crossings.import_count; port++) {
        const scntex_port to = body->crossings.imports[port];
        const float *line = body->lines.exports[port].data + (size_t)k * SCNTEX_TILE_SIDE;
        if (to.uniform)
            v_store(to.data, v_load(line + part.column));
        for (int first = 0; !to.uniform && first < part.rows; first += SCNTEX_LEAF_ROWS)
            for (int row = 0; row < SCNTEX_LEAF_ROWS; row++)
                v_store(to.data + (size_t)(first + row) * LANES, v_splat(line[part.row + first + row]));
    }
}

INLINE void run_crossings(const scntex_plan *plan, int rows) {
    for (const scntex_step *step = plan->steps; step < plan->steps + plan->step_count;
         step += step->generator ? 1 : step->run) {
        if (step->generator)
            SIMD(texture_column)(step->generator, rows);
        else
            SIMD(arithmetic)(step, step->run, (uint32_t)rows * LANES);
    }
}

INLINE vfloat read_export(scntex_port port, size_t row) {
    return v_load(port.data + row * (port.uniform ? 0 : LANES));
}

INLINE void add_stretch(const grid_splat *splat, int k, stretch part) {
    const scntex_plan *plan = &splat->step->body->crossings;
    const float *limits = splat->limits[k][1] + part.row;
    vfloat across = v_load(splat->limits[k][0] + part.column);
    for (size_t channel = CHANNEL_EXPORTS; channel < plan->export_count; channel++) {
        const scntex_port values = plan->exports[channel];
        float *totals = splat->step->outputs[channel - CHANNEL_EXPORTS];
        if (!totals)
            continue;
        totals += place_in_tile(splat->tile, part.column, part.row);
        for (size_t first = 0; first < (size_t)part.rows; first += SCNTEX_LEAF_ROWS) {
            for (size_t row = first; row < first + SCNTEX_LEAF_ROWS; row++) {
                vfloat total = v_load(totals + row * SCNTEX_STRIP);
                v_store(totals + row * SCNTEX_STRIP, v_select(v_less(across, v_splat(limits[row])),
                                                              total + read_export(values, row), total));
            }
        }
    }
}

static void keep_stretch(const grid_splat *splat, int k, stretch part) {
    const scntex_plan *plan = &splat->step->body->crossings;
    vfloat across = v_load(splat->limits[k][0] + part.column);
    vfloat rank = v_splat(rank_of(&splat->frame.span, &splat->list, splat->sources[k]));
    size_t place = place_in_tile(splat->tile, part.column, part.row);
    for (size_t row = 0; row < (size_t)part.rows; row++, place += SCNTEX_STRIP) {
        vmask inside = v_less(across, v_splat(splat->limits[k][1][(size_t)part.row + row]));
        vmask wins = contend(inside, read_export(plan->exports[KEY_EXPORT], row), rank,
                             splat->best_keys + place, splat->best_ranks + place);
        for (size_t channel = CHANNEL_EXPORTS; channel < plan->export_count; channel++) {
            float *output = splat->step->outputs[channel - CHANNEL_EXPORTS];
            if (output)
                v_store(output + place,
                        v_select(wins, read_export(plan->exports[channel], row), v_load(output + place)));
        }
    }
}

// Rows go in fours.
INLINE void draw_column(const grid_splat *splat, int k, int column, const int rows[2]) {
    int length = (rows[1] - rows[0] + SCNTEX_LEAF_ROWS - 1) / SCNTEX_LEAF_ROWS * SCNTEX_LEAF_ROWS;
    stretch part = {column, rows[0] + length <= splat->tile.rows ? rows[0] : splat->tile.rows - length,
                    length};
    load_crossings(splat->step->body, k, part);
    run_crossings(&splat->step->body->crossings, part.rows);
    if (splat->best_keys)
        keep_stretch(splat, k, part);
    else
        add_stretch(splat, k, part);
}

static void draw_source(const grid_splat *splat, int k) {
    int source = splat->sources[k], columns[2], rows[2];
    float radius = radius_of(splat, source), dz = splat->list.axes[2][source] - splat->frame.origin[2];
    float section = radius * radius - dz * dz;
    samples_near(splat, source, 0, section, splat->tile.strips * SCNTEX_STRIP, columns);
    for (int column = columns[0] / LANES * LANES; column < columns[1]; column += LANES) {
        box strip = box_of(&splat->frame, column, LANES, 0, 1);
        float gap = fabsf(splat->list.axes[0][source] - strip.centre[0]) - strip.half[0];
        samples_near(splat, source, 1, gap > 0 ? section - gap * gap : section, splat->tile.rows, rows);
        draw_column(splat, k, column, rows);
    }
}

static void flush_sources(grid_splat *splat) {
    load_lines(splat);
    run_plan(splat->step->body, &splat->step->body->lines, (size_t)splat->count * SCNTEX_TILE_SIDE);
    for (int k = 0; k < splat->count; k++)
        draw_source(splat, k);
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
