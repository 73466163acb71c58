// Moving samples into and out of a tile's strips.
#include "cpu/simd/steps.h"

void SIMD(fill_columns)(float *tile_data, scntex_tile tile, const float *columns) {
    for (int strip = 0; strip < tile.strips; strip++, columns += SCNTEX_STRIP)
        for (int row = 0; row < tile.rows; row++)
            for (int at = 0; at < SCNTEX_STRIP; at += LANES, tile_data += LANES)
                v_store(tile_data, v_load(columns + at));
}

void SIMD(fill_rows)(float *tile_data, scntex_tile tile, const float *rows) {
    for (int strip = 0; strip < tile.strips; strip++)
        for (int row = 0; row < tile.rows; row++)
            for (int at = 0; at < SCNTEX_STRIP; at += LANES, tile_data += LANES)
                v_store(tile_data, v_splat(rows[row]));
}

void SIMD(load)(float *tile_data, scntex_tile tile, const float *rows, size_t stride) {
    for (int row = 0; row < tile.rows; row++) {
        int width = row < tile.height ? tile.width : 0, column = 0;
        size_t from = (size_t)row * stride;
        float *to = tile_data + place_in_tile(tile, 0, row);
        for (; column + SCNTEX_STRIP <= width; column += SCNTEX_STRIP, to += (size_t)tile.rows * SCNTEX_STRIP)
            for (int at = 0; at < SCNTEX_STRIP; at += LANES)
                v_store(to + at, v_load(rows + from + column + at));
        for (; column < tile.strips * SCNTEX_STRIP; column++)
            tile_data[place_in_tile(tile, column, row)] = column < width ? rows[from + column] : NAN;
    }
}

void SIMD(store)(const float *tile_data, scntex_tile tile, float *rows, size_t stride) {
    for (int row = 0; row < tile.height; row++) {
        float *to = rows + (size_t)row * stride;
        int column = 0;
        for (; column + LANES <= tile.width; column += LANES)
            v_store(to + column, v_load(tile_data + place_in_tile(tile, column, row)));
        for (; column < tile.width; column++)
            to[column] = tile_data[place_in_tile(tile, column, row)];
    }
}

scntex_bounds SIMD(measure)(scntex_tile tile, const float *rows, const float *x, size_t stride) {
    vfloat low = v_splat(INFINITY), high = -low;
    scntex_bounds bounds = {INFINITY, -INFINITY, false};
    for (int row = 0; row < tile.height; row++) {
        size_t at = (size_t)row * stride, end = at + (size_t)tile.width;
        for (; at + LANES <= end; at += LANES) {
            vfloat value = v_load(rows + at);
            vmask counts = v_equal(v_load(x + at), v_load(x + at));
            low = v_select(counts, v_min(low, value), low);
            high = v_select(counts, v_max(high, value), high);
            bounds.may_be_nan |= v_bits(counts & ~v_equal(value, value)) != 0;
        }
        for (; at < end; at++)
            if (!isnan(x[at]))
                bounds = (scntex_bounds){fminf(bounds.low, rows[at]), fmaxf(bounds.high, rows[at]),
                                         bounds.may_be_nan || isnan(rows[at])};
    }
    for (int lane = 0; lane < LANES; lane++) {
        bounds.low = low[lane] < bounds.low ? low[lane] : bounds.low;
        bounds.high = high[lane] > bounds.high ? high[lane] : bounds.high;
    }
    return bounds.low <= bounds.high ? bounds : (scntex_bounds){-INFINITY, INFINITY, true};
}
