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
