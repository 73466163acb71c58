#include "compiler/region_table.h"

#include "base/error.h"

// Rows are a power of two long, so that a float finds a region's column and row without rounding.
enum { LONGEST_ROW = 8192, MOST_REGIONS = 1 << 23, KEY_BITS = 22 };

scntex_texture *scntex_region_table_create(size_t count, scntex_error *error) {
    if (count > MOST_REGIONS) {
        scntex_fail(error, SCNTEX_ERROR_LIMIT, "a mask has %zu regions, which is past the limit of %d", count,
                    MOST_REGIONS);
        return NULL;
    }
    int width = 1;
    while (width < LONGEST_ROW && (size_t)width < count)
        width *= 2;
    int rows = count > 0 ? (int)(count - 1) / width + 1 : 1;
    return scntex_texture_create(width, rows * SCNTEX_REGION_OUTPUTS, 1, 1, error);
}

void scntex_region_table_set(scntex_texture *table, size_t number, const scntex_region *region) {
    size_t block = scntex_texture_plane_size(table) / SCNTEX_REGION_OUTPUTS;
    float *first = table->texels + number;
    first[SCNTEX_REGION_KEY * block] = (float)(region->key & ((1U << KEY_BITS) - 1));
    first[SCNTEX_REGION_AREA * block] = (float)region->area;
    for (size_t k = 0; k < 3; k++) {
        first[(SCNTEX_REGION_OFFSET + k) * block] = (float)region->centre[k];
        first[(SCNTEX_REGION_CORNER + k) * block] = (float)region->corner[k];
        first[(SCNTEX_REGION_SIZE + k) * block] = (float)region->size[k];
    }
}
