// What is known of each region of a mask, as a texture that either evaluator can look it up in.
//
// Regions fill rows of equal length, and there is one such block of rows for each scntex_region_output.
#ifndef SCNTEX_COMPILER_REGION_TABLE_H
#define SCNTEX_COMPILER_REGION_TABLE_H

#include <scntex/ops.h>
#include <scntex/texture.h>

enum { SCNTEX_REGION_OUTPUTS = SCNTEX_REGION_SIZE + 3 };

// On a flat bake, places are measured from the anchor of the pass's result.
typedef struct scntex_region {
    uint32_t key; // any bits
    double area, centre[3], corner[3], size[3];
} scntex_region;

// Region 0 is there, as zeros, even when the count is 0.
scntex_texture *scntex_region_table_create(size_t count, scntex_error *error);
void scntex_region_table_set(scntex_texture *table, size_t number, const scntex_region *region);

#endif
