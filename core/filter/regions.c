// The connected regions of a mask: texels above one half that share a side.
//
// Runs of texels are joined into pieces, and pieces that meet across an edge that wraps into regions. Each
// texel ends up with the number of the nearest region, and the table has what is known of each.
#include "filter/nearest.h"

#include "base/integers.h"
#include "base/memory.h"
#include "base/mix.h"
#include "compiler/region_table.h"

#include <math.h>
#include <stdlib.h>

#define COARSEST_PROBES 64.0 // units apart
#define MOST_PROBES 0x1p19   // in one lattice

enum { OUTSIDE = -1, NO_KEY = 0 };

typedef struct piece {
    int64_t sums[2];
    int32_t count, low[2], high[2];
    // The piece that it is part of, or itself, and how many tiles it must move to join that one.
    int32_t whole, tiles[2];
    int32_t number;  // of its region
    uint32_t key;    // the least hash of the probes in it
    uint8_t level;   // of the lattice that those belong to
    bool endless[2]; // it meets itself around this axis
} piece;

typedef struct labeller {
    scntex_planes *planes;
    const scntex_span *spans;
    int32_t *labels; // for each texel: an earlier one that it is joined to, later its piece, or OUTSIDE
    piece *pieces;
    int32_t piece_count, region_count;
} labeller;

static int32_t first_joined(int32_t *labels, int32_t texel) {
    while (labels[texel] != texel)
        texel = labels[texel] = labels[labels[texel]];
    return texel;
}

static void join_texels(labeller *self) {
    const float *mask = self->planes->values[0];
    int32_t width = self->spans[0].count, *labels = self->labels;
    for (int32_t y = 0, i = 0; y < self->spans[1].count; y++) {
        for (int32_t x = 0; x < width; x++, i++) {
            if (!(mask[i] > 0.5F)) {
                labels[i] = OUTSIDE;
                continue;
            }
            bool left = x > 0 && labels[i - 1] != OUTSIDE, below = y > 0 && labels[i - width] != OUTSIDE;
            labels[i] = left ? labels[i - 1] : below ? labels[i - width] : i;
            self->piece_count += !left && !below;
            if (!left || !below || labels[i - width - 1] != OUTSIDE)
                continue;
            int32_t a = first_joined(labels, i), b = first_joined(labels, i - width);
            labels[scntex_max(a, b)] = scntex_min(a, b);
            self->piece_count -= a != b;
        }
    }
}

static void measure_pieces(labeller *self) {
    int32_t *labels = self->labels, count = 0;
    for (int32_t y = 0, i = 0; y < self->spans[1].count; y++) {
        for (int32_t x = 0; x < self->spans[0].count; x++, i++) {
            if (labels[i] == OUTSIDE)
                continue;
            if (labels[i] == i)
                self->pieces[count] = (piece){.low = {x, y}, .high = {x, y}, .whole = count};
            labels[i] = labels[i] == i ? count++ : labels[labels[i]];
            piece *own = &self->pieces[labels[i]];
            own->count++;
            own->sums[0] += x;
            own->sums[1] += y;
            own->low[0] = scntex_min(own->low[0], x);
            own->high[0] = scntex_max(own->high[0], x);
            own->high[1] = y;
        }
    }
}

// Leaves the piece joined straight to the whole.
static piece *whole_of(piece *pieces, int32_t index) {
    piece *own = &pieces[index];
    while (pieces[own->whole].whole != own->whole) {
        for (int k = 0; k < 2; k++)
            own->tiles[k] += pieces[own->whole].tiles[k];
        own->whole = pieces[own->whole].whole;
    }
    return &pieces[own->whole];
}

// `next` continues `last` in the next tile along the axis.
static void join_pieces(piece *pieces, int32_t last, int32_t next, int axis) {
    piece *a = whole_of(pieces, last), *b = whole_of(pieces, next);
    piece *kept = a < b ? a : b, *moved = a < b ? b : a;
    for (int k = 0; k < 2; k++) {
        int32_t tiles = pieces[last].tiles[k] + (k == axis) - pieces[next].tiles[k];
        kept->endless[k] |= a == b ? tiles != 0 : moved->endless[k];
        if (a != b)
            moved->tiles[k] = moved == b ? tiles : -tiles;
    }
    moved->whole = kept->whole;
}

static void join_across_edges(labeller *self) {
    const ptrdiff_t strides[2] = {1, self->spans[0].count};
    for (int axis = 0; axis < 2; axis++) {
        for (int i = 0; self->spans[axis].wraps && i < self->spans[1 - axis].count; i++) {
            const int32_t *first = self->labels + i * strides[1 - axis];
            int32_t last = first[(self->spans[axis].count - 1) * strides[axis]];
            if (*first != OUTSIDE && last != OUTSIDE)
                join_pieces(self->pieces, last, *first, axis);
        }
    }
}

static void gather_regions(labeller *self) {
    for (int32_t i = 0; i < self->piece_count; i++) {
        piece *own = &self->pieces[i], *whole = whole_of(self->pieces, i);
        own->number = own == whole ? self->region_count++ : whole->number;
        for (int k = 0; own != whole && k < 2; k++) {
            int32_t shift = whole->endless[k] ? 0 : own->tiles[k] * self->spans[k].count;
            whole->sums[k] += own->sums[k] + (int64_t)shift * own->count;
            whole->low[k] = scntex_min(whole->low[k], own->low[k] + shift);
            whole->high[k] = scntex_max(whole->high[k], own->high[k] + shift);
        }
        whole->count += own == whole ? 0 : own->count;
    }
}

// The one region among the four texels around a place, or NULL.
static piece *region_around(const labeller *self, int x, int y) {
    piece *found = NULL;
    for (int k = 0; k < 4; k++) {
        ptrdiff_t row = scntex_texel_at(&self->spans[1], y + k / 2);
        int32_t label =
            self->labels[row * self->spans[0].count + scntex_texel_at(&self->spans[0], x + k % 2)];
        piece *region = label == OUTSIDE ? found : &self->pieces[self->pieces[label].whole];
        if (found && region != found)
            return NULL;
        found = region;
    }
    return found;
}

// The points of a lattice through `phase` that lie within a span. `first` is the number of the first.
static scntex_span probes_along(const scntex_span *span, double spacing, double phase, double *first) {
    double low = span->start - span->step / 2, length = span->step * span->count;
    double count = fmax(round(length / spacing), 1);
    spacing = span->wraps ? length / count : spacing;
    *first = ceil(low / spacing - phase);
    count = span->wraps ? count : ceil((low + length) / spacing - phase) - *first;
    return (scntex_span){(*first + phase) * spacing, spacing, (int)fmin(count, MOST_PROBES), span->wraps};
}

static uint32_t number_of_probe(const scntex_span *probes, double index) {
    double period = probes->wraps ? probes->count : 0x1p32;
    return (uint32_t)(index - period * floor(index / period));
}

// Returns how many regions had their first probe.
static int32_t note_probes(labeller *self, const scntex_span probes[2], const double first[2],
                           const float *values, uint8_t level) {
    int32_t found = 0;
    for (int j = 0; j < probes[1].count; j++) {
        double y = floor((probes[1].start + j * probes[1].step - self->spans[1].start) / self->spans[1].step);
        uint32_t row = scntex_mix(scntex_mix(level) + number_of_probe(&probes[1], first[1] + j));
        for (int i = 0; i < probes[0].count; i++) {
            double x = (probes[0].start + i * probes[0].step - self->spans[0].start) / self->spans[0].step;
            piece *region = *values++ > 0.5F ? region_around(self, (int)floor(x), (int)y) : NULL;
            if (!region || (region->level != NO_KEY && region->level != level))
                continue;
            uint32_t key = scntex_mix(row + number_of_probe(&probes[0], first[0] + i));
            found += region->level == NO_KEY;
            region->key = region->level == NO_KEY || key < region->key ? key : region->key;
            region->level = level;
        }
    }
    return found;
}

// A region's key comes from the first of a fixed series of points that lies in it: lattices, ever finer, at
// which the mask itself is evaluated. So it is the same for a bake of any size that shows the region.
static bool find_keys(labeller *self, scntex_error *error) {
    static const double PHASE_STEPS[2] = {0.7548776662, 0.5698402910}; // so that no layout lines up with them
    float *values = scntex_alloc_aligned((size_t)MOST_PROBES, sizeof *values, error);
    bool ok = values != NULL;
    int32_t left = self->region_count;
    for (uint8_t level = 1; ok && left > 0 && level < UINT8_MAX; level++) {
        double spacing = ldexp(COARSEST_PROBES, 1 - level), first[2];
        scntex_span probes[2];
        for (int k = 0; k < 2; k++)
            probes[k] = probes_along(&self->spans[k], spacing, fmod(level * PHASE_STEPS[k], 1), &first[k]);
        if (spacing < fmin(self->spans[0].step, self->spans[1].step) / 2 ||
            (double)scntex_texel_count(probes) > MOST_PROBES)
            break;
        if (scntex_texel_count(probes) == 0)
            continue;
        ok = self->planes->probe(self->planes, probes, &values, error);
        left -= ok ? note_probes(self, probes, first, values, level) : 0;
    }
    free(values);
    return ok;
}

static bool make_table(labeller *self, scntex_error *error) {
    scntex_texture *table = self->planes->table =
        scntex_region_table_create((size_t)self->region_count, error);
    for (int32_t i = 0; table && i < self->piece_count; i++) {
        const piece *own = &self->pieces[i];
        if (own->whole != i)
            continue;
        scntex_region region = {.key = own->key,
                                .area = own->count * self->spans[0].step * self->spans[1].step};
        if (own->level == NO_KEY)
            region.key = scntex_mix(scntex_mix((uint32_t)own->sums[0]) + (uint32_t)own->sums[1]);
        for (int k = 0; k < 2; k++) {
            region.centre[k] = (double)own->sums[k] / own->count * self->spans[k].step;
            region.corner[k] = (own->low[k] - 0.5) * self->spans[k].step;
            region.size[k] = (own->high[k] - own->low[k] + 1) * self->spans[k].step;
        }
        scntex_region_table_set(table, (size_t)own->number, &region);
    }
    return table != NULL;
}

static void number_row(const void *context, int y, const int *columns, const float *rises) {
    const labeller *self = context;
    ptrdiff_t width = self->spans[0].count;
    for (int x = 0; x < width; x++) {
        int column = scntex_texel_at(&self->spans[0], columns[x]);
        int32_t label =
            self->labels[scntex_texel_at(&self->spans[1], y + (int)rises[column]) * width + column];
        self->planes->values[0][y * width + x] = (float)self->pieces[label].number;
    }
}

static bool number_texels(labeller *self, scntex_error *error) {
    size_t count = scntex_texel_count(self->spans);
    scntex_sites sites = {{self->spans[0], self->spans[1]}, .visit = number_row, .context = self};
    sites.rises = scntex_alloc_aligned(count, sizeof *sites.rises, error);
    for (size_t i = 0; sites.rises && i < count; i++) {
        sites.rises[i] = self->labels[i] == OUTSIDE ? INFINITY : 0;
        self->planes->values[0][i] = 0;
    }
    bool ok = sites.rises && scntex_visit_nearest(self->planes, &sites, error);
    free(sites.rises);
    return ok;
}

bool scntex_planes_regions(scntex_planes *planes, scntex_error *error) {
    labeller self = {.planes = planes, .spans = planes->spans};
    self.labels = scntex_alloc_aligned(scntex_texel_count(planes->spans), sizeof *self.labels, error);
    if (!self.labels)
        return false;
    join_texels(&self);
    self.pieces = scntex_alloc_aligned((size_t)self.piece_count + 1, sizeof *self.pieces, error);
    if (self.pieces) {
        measure_pieces(&self);
        join_across_edges(&self);
        gather_regions(&self);
    }
    bool ok =
        self.pieces && find_keys(&self, error) && make_table(&self, error) && number_texels(&self, error);
    free(self.pieces);
    free(self.labels);
    return ok;
}
