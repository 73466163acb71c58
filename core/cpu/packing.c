#include "cpu/packing.h"

#include "base/integers.h"

#include <string.h>

static bool is_all_holes(const float *x, int width, int height, size_t stride) {
    for (int j = 0; j < height; j++)
        for (int i = 0; i < width; i++)
            if (!isnan(x[(size_t)j * stride + (size_t)i]))
                return false;
    return true;
}

_Static_assert(SCNTEX_TILE / SCNTEX_LEAF <= 64, "a tile's leaves fit in a set");

scntex_leaf_set scntex_leaves_with_samples(const float *x, scntex_tile tile, size_t stride) {
    scntex_leaf_set found = 0, leaf = 1;
    for (int column = 0; column < tile.width; column += SCNTEX_STRIP)
        for (int row = 0; row < tile.height; row += SCNTEX_LEAF_ROWS, leaf <<= 1)
            if (!is_all_holes(x + (size_t)row * stride + column,
                              scntex_min(tile.width - column, SCNTEX_STRIP),
                              scntex_min(tile.height - row, SCNTEX_LEAF_ROWS), stride))
                found |= leaf;
    return found;
}

void scntex_close_up(float *data, scntex_leaf_set kept) {
    for (float *to = data; kept; kept &= kept - 1, to += SCNTEX_LEAF)
        memmove(to, data + (size_t)__builtin_ctzll(kept) * SCNTEX_LEAF, SCNTEX_LEAF * sizeof *to);
}

void scntex_spread_out(const float *data, scntex_leaf_set kept, float *to) {
    for (; kept; kept &= kept - 1, data += SCNTEX_LEAF)
        memcpy(to + (size_t)__builtin_ctzll(kept) * SCNTEX_LEAF, data, SCNTEX_LEAF * sizeof *to);
}

#define ROW_BYTES (SCNTEX_STRIP * sizeof(float))

void scntex_pair_rows(float *data, const float *twins, size_t count) {
    for (size_t at = count; at > 0;) {
        at -= SCNTEX_STRIP;
        float row[SCNTEX_STRIP], twin[SCNTEX_STRIP];
        memcpy(row, data + at, ROW_BYTES);
        memcpy(twin, twins + at, ROW_BYTES);
        memcpy(data + 2 * at, row, ROW_BYTES);
        memcpy(data + 2 * at + SCNTEX_STRIP, twin, ROW_BYTES);
    }
}

void scntex_take_rows(const float *pairs, size_t count, float *to) {
    for (size_t at = 0; at < count; at += SCNTEX_STRIP)
        memmove(to + at, pairs + 2 * at, ROW_BYTES);
}
