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

void SIMD(load)(float *tile_data, scntex_tile tile, const float *rows, const float *x, size_t stride) {
    int whole = tile.width / SCNTEX_STRIP * SCNTEX_STRIP;
    for (int column = 0; column < whole; column += SCNTEX_STRIP) {
        float *to = tile_data + place_in_tile(tile, column, 0);
        for (size_t row = 0, from = (size_t)column; row < (size_t)tile.height; row++, from += stride) {
            for (size_t at = from; at < from + SCNTEX_STRIP; at += LANES, to += LANES)
                v_store(to,
                        v_select(v_equal(v_load(x + at), v_load(x + at)), v_load(rows + at), v_load(x + at)));
        }
    }
    for (int row = 0; row < tile.rows; row++) {
        int width = row < tile.height ? tile.width : 0;
        size_t from = (size_t)row * stride;
        for (int column = width ? whole : 0; column < tile.strips * SCNTEX_STRIP; column++)
            tile_data[place_in_tile(tile, column, row)] =
                column < width && !isnan(x[from + column]) ? rows[from + column] : NAN;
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
