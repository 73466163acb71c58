#include "bake/losses.h"

#include "bake/maps.h"
#include "base/dispatch.h"
#include "base/error.h"

#include <math.h>
#include <string.h>

// Signed noise brought to 0 to 1 clips in 0.3 % of its values, which nobody sees.
#define NOTICEABLE_SHARE 0.01

// Adding one to an exponent of all ones carries into the sign bit. Integers let the loop vectorise.
SCNTEX_INLINE void find_nonfinite_inline(const float *values, size_t count, bool *found) {
    uint32_t carries = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t bits;
        memcpy(&bits, &values[i], sizeof bits);
        carries |= (bits & 0x7f800000U) + 0x00800000U;
    }
    *found = carries >> 31;
}

SCNTEX_DISPATCHED(find_nonfinite, (const float *values, size_t count, bool *found), (values, count, found))

static bool has_nonfinite(const float *plane, size_t stride, int width, int height) {
    bool found = false;
    for (int j = 0; j < height && !found; j++, plane += stride)
        find_nonfinite(plane, (size_t)width, &found);
    return found;
}

scntex_nonfinite scntex_count_nonfinite(const scntex_map *map, const scntex_block *block,
                                        const scntex_block_values *values) {
    scntex_value suspects[4];
    int suspect_count = 0;
    for (int c = 0; c < map->channel_count; c++) {
        const float *plane = values->planes[map->channels[c].value];
        if (plane && has_nonfinite(plane, values->stride, block->width, block->height))
            suspects[suspect_count++] = map->channels[c].value;
    }
    scntex_nonfinite found = {0};
    for (int j = 0; suspect_count > 0 && j < block->height; j++)
        for (int i = 0; i < block->width; i++) {
            int k = 0;
            while (k < suspect_count && isfinite(values->planes[suspects[k]][(size_t)j * values->stride + i]))
                k++;
            if (k < suspect_count && found.count++ == 0) {
                found.first = (scntex_block){block->x + i, block->y + j, block->z, .width = 1, .height = 1};
                found.value = suspects[k];
            }
        }
    return found;
}

void scntex_warn_of_losses(const scntex_map_losses *losses, const scntex_map *maps, size_t count,
                           const scntex_observer *observer) {
    for (size_t i = 0; i < count; i++) {
        const scntex_map_losses *lost = &losses[i];
        scntex_title title = scntex_map_title(&maps[i]);
        if (lost->nonfinite > 0)
            scntex_warn(observer, "%s%s%s has %zu %s NaN or infinite", lost->origin,
                        *lost->origin ? ": " : "", title.text, lost->nonfinite,
                        lost->nonfinite == 1 ? "pixel that is" : "pixels that are");
        if ((double)lost->clipped > NOTICEABLE_SHARE * (double)lost->values)
            scntex_warn(
                observer,
                "%s clips: %.0f %% of its values are outside the format's range; bring them to 0 to 1 "
                "(:unit() does for signed noise), or write EXR",
                title.text, 100.0 * (double)lost->clipped / (double)lost->values);
    }
}
