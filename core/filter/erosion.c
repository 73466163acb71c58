// Erosion of a height field by running water and by gravity.
//
// It runs on lattices of its own, each twice as fine as the last, so it does not depend on the size of the
// bake. Each takes the worn land of the last, adds the detail of the height that is new at its scale, and
// wears that for a few rounds: first broad valleys form, and then ever smaller gullies that feed them.
//
// In a round, water cuts in proportion to its slope and to the root of the area that it drains (the stream
// power law, solved upstream as Braun and Willett do, which is stable for any step). It drops its load where
// it slows. Then loose ground spreads, and rock that is too steep crumbles.
#include "filter/drainage.h"

#include "base/dispatch.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/mix.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// These were set by eye. Heights are in mean steps from one cell to the next, so any height wears alike.
#define RETREAT 6.0 // cells that a full stream cuts back its bed, in all the rounds of the deepest lattice
#define DEEPEST_CUTS 64.0  // cells per unit of that lattice
#define FINE_FADING 0.4    // the power by which finer ones cut less
#define FULL_STREAM 100.0F // cells drained, past which a stream cuts little faster
#define DEEPEST_LAKE 2.5   // in the first lattice
#define LAKE_FALL 0.01F
#define ROUGHNESS 0.2F // as a share of a cell's own slope
#define DROP 2.5F      // times the mean that was cut upstream, on level ground at a deposit of 1
#define GENTLE 0.4F    // the slope at which half as much is dropped
#define SPREAD 0.5F    // how fast water evens out loose ground
#define BURIAL 0.5F    // the cover that hides half of the finer detail

#define COARSEST 24.0          // cells per unit, at least, in the first lattice
#define MOST_CELLS 0x1p25      // in the last
#define MOST_DETAILED_AREA 4.0 // square units; a wider picture has fewer cells per unit
#define LARGEST_HEIGHT 1e15F
#define LEAST_FLOW 0x1p-17 // the areas drained, in square units, where the flow is 0 and 1
#define MOST_FLOW 0x1p-5

enum { SETTLINGS = 4 }; // in a round
enum { HEIGHT, LOOSE, FALLEN, GIVEN, WATER, SPARE, PLANE_COUNT };

typedef struct land {
    const scntex_planes *planes;
    scntex_drainage drainage; // its spans are the lattice's
    // The height with its loose cover, that cover, the rock that has fallen away, the height that was given,
    // and the strength of the water.
    float *values[PLANE_COUNT];
    size_t count;
    float relief; // the mean step in height from one cell to the next
    float talus;  // the greatest such step that does not crumble
} land;

static void swap(land *self, int a, int b) {
    float *plane = self->values[a];
    self->values[a] = self->values[b];
    self->values[b] = plane;
}

static float at_least(float value, float least) {
    return value > least ? value : least;
}

static float at_most(float value, float most) {
    return value < most ? value : most;
}

static float downstream(const float *plane, const scntex_outflow *out) {
    return plane[out->side] + (plane[out->corner] - plane[out->side]) * out->corner_share;
}

// Leaves what it took in SPARE. Under a lake nothing is cut, but the stream out of it lowers its rim.
static void cut(land *self, float retreat) {
    const scntex_drainage *drainage = &self->drainage;
    float *heights = self->values[HEIGHT], *taken = self->values[SPARE];
    for (size_t i = self->count; i-- > 0;) {
        int32_t cell = drainage->order[i];
        const scntex_outflow *out = &drainage->outflows[cell];
        float area = drainage->areas[cell];
        float power = retreat * self->values[WATER][cell] * sqrtf(area / (area + FULL_STREAM)) / out->length;
        taken[cell] = at_least(heights[cell] - downstream(heights, out), 0) * power / (1 + power);
        heights[cell] -= taken[cell];
        self->values[LOOSE][cell] = at_least(self->values[LOOSE][cell] - taken[cell], 0);
    }
}

// A cell gets a share of the load that passes, which is less in a larger or a steeper stream.
static void deposit(land *self) {
    const scntex_drainage *drainage = &self->drainage;
    float *heights = self->values[HEIGHT], *loads = self->values[SPARE];
    float readiness = DROP * (float)self->planes->settings->deposit;
    for (size_t i = 0; i < self->count; i++) {
        int32_t cell = drainage->order[i];
        const scntex_outflow *out = &drainage->outflows[cell];
        float slope = at_least(heights[cell] - downstream(heights, out), 0) / (GENTLE * self->relief);
        float share =
            readiness * at_most(self->values[WATER][cell], 1) / (drainage->areas[cell] * (1 + slope * slope));
        float dropped = loads[cell] * at_most(share, 1), load = loads[cell] - dropped;
        heights[cell] += dropped;
        self->values[LOOSE][cell] += dropped;
        loads[out->side] += load * (1 - out->corner_share);
        loads[out->corner] += load * out->corner_share;
    }
}

typedef struct slide {
    float talus, thermal, weight;
} slide;

// Adds what each of a run of cells gains from its neighbour `beside` further on.
SCNTEX_INLINE void exchange(float *restrict gains, const float *restrict heights, const float *restrict loose,
                            const float *restrict water, ptrdiff_t count, ptrdiff_t beside, slide law) {
    for (ptrdiff_t i = 0; i < count; i++) {
        float rise = heights[i + beside] - heights[i], step = fabsf(rise);
        float theirs = loose[i + beside], own = loose[i], wet = at_most(water[i + beside] + water[i], 2);
        float washed = at_most(SPREAD / 2 * wet * step, rise > 0 ? theirs : own);
        gains[i] += law.weight * copysignf(at_least(law.thermal * (step - law.talus), washed), rise);
    }
}

SCNTEX_INLINE void settle_cells(const land *self, const ptrdiff_t rows[3], int first, int end, int left,
                                int right) {
    float thermal = (float)self->planes->settings->thermal;
    const slide to_side = {self->talus, thermal, 0.125F},
                to_corner = {self->talus * (float)M_SQRT2, thermal, 0.0625F};
    ptrdiff_t start = rows[1] + first;
    float *const *values = self->values, *gains = values[SPARE] + start;
    for (int i = 0; i < end - first; i++)
        gains[i] = 0;
    for (int k = 0; k < 9; k++) {
        ptrdiff_t beside = rows[k / 3] - rows[1] + (k % 3 == 0 ? left : k % 3 == 2 ? right : 0);
        if (k != 4)
            exchange(gains, values[HEIGHT] + start, values[LOOSE] + start, values[WATER] + start, end - first,
                     beside, k % 2 ? to_side : to_corner);
    }
}

// Leaves in SPARE what each cell gains from its neighbours.
SCNTEX_INLINE void find_gains_inline(const void *context, int y, void *scratch) {
    (void)scratch;
    const land *self = context;
    const scntex_span *spans = self->drainage.spans;
    int last = spans[0].count - 1;
    ptrdiff_t rows[3];
    for (int k = 0; k < 3; k++)
        rows[k] = (ptrdiff_t)scntex_texel_at(&spans[1], y + k - 1) * spans[0].count;
    settle_cells(self, rows, 0, 1, scntex_texel_at(spans, -1), scntex_texel_at(spans, 1));
    settle_cells(self, rows, 1, last, -1, 1);
    if (last > 0)
        settle_cells(self, rows, last, last + 1, -1, scntex_texel_at(spans, last + 1) - last);
}

SCNTEX_DISPATCHED(find_gains, (const void *context, int y, void *scratch), (context, y, scratch))

// Rock that falls arrives loose, and a cell loses its cover before its rock.
static bool settle(land *self, scntex_error *error) {
    if (!scntex_for_each_line(self->planes, self->drainage.spans[1].count, find_gains, self, 0, error))
        return false;
    float *restrict heights = self->values[HEIGHT], *restrict loose = self->values[LOOSE];
    float *restrict fallen = self->values[FALLEN];
    const float *gains = self->values[SPARE];
    for (size_t i = 0; i < self->count; i++) {
        heights[i] += gains[i];
        fallen[i] += at_least(-gains[i] - loose[i], 0);
        loose[i] = at_least(loose[i] + gains[i], 0);
    }
    return true;
}

static float mean_step(const float *heights, const scntex_span spans[2]) {
    double sum = 0;
    ptrdiff_t width = spans[0].count;
    for (int y = 0; y < spans[1].count; y++) {
        const float *row = heights + y * width, *above = heights + scntex_texel_at(&spans[1], y + 1) * width;
        for (int x = 0; x < width; x++)
            sum += fabsf(row[scntex_texel_at(spans, x + 1)] - row[x]) + fabsf(above[x] - row[x]);
    }
    return at_least((float)(sum * M_PI / 4 / (double)scntex_texel_count(spans)), 1e-20F);
}

// Streams gather in small hollows, and a smooth slope has none.
static void roughen(land *self) {
    const scntex_span *spans = self->drainage.spans;
    float *heights = self->values[HEIGHT], *rough = self->values[SPARE];
    uint32_t level = (uint32_t)lround(-log2(spans[0].step)), first[2];
    for (int k = 0; k < 2; k++)
        first[k] = (uint32_t)(int64_t)fmod(floor(spans[k].start / spans[k].step), 0x1p32);
    ptrdiff_t width = spans[0].count;
    for (int y = 0; y < spans[1].count; y++) {
        const float *row = heights + y * width, *above = heights + scntex_texel_at(&spans[1], y + 1) * width;
        for (int x = 0; x < width; x++) {
            float across = row[scntex_texel_at(spans, x + 1)] - row[x], up = above[x] - row[x];
            float random = (float)(scntex_mix(scntex_mix(scntex_mix(first[1] + (uint32_t)y) + level) +
                                              first[0] + (uint32_t)x) >>
                                   8) *
                               0x1p-23F -
                           1;
            float slope = at_most(sqrtf(across * across + up * up), 2 * self->relief);
            rough[y * width + x] =
                row[x] + ROUGHNESS * at_most(self->values[WATER][y * width + x], 1) * slope * random;
        }
    }
    swap(self, HEIGHT, SPARE);
}

static bool wear(land *self, scntex_error *error) {
    const scntex_span *spans = self->drainage.spans;
    const scntex_settings *settings = self->planes->settings;
    double cell = sqrt(spans[0].step * spans[1].step);
    self->talus = (float)fmin(tan(settings->talus) * cell / fmax(settings->depth, 1e-30), LARGEST_HEIGHT);
    // The broadest valleys are kept shallow, so that the land keeps the shape that it was given.
    double scale = 1 / (cell * DEEPEST_CUTS);
    int rounds = scale < 6 ? 8 : scale < 12 ? 4 : 2; // finer lattices cost more, and have less to do
    float retreat = (float)(RETREAT * (scale < 1 ? scale : pow(scale, -FINE_FADING)) / rounds);
    float deepest = (float)(DEEPEST_LAKE * self->relief / sqrt(cell * COARSEST));
    roughen(self);
    for (int round = 0; round < rounds; round++) {
        bool floods = scale < 3 || round % 2 == 1; // small lakes matter little until the last round
        if (!scntex_drain(&self->drainage, self->planes, self->values[HEIGHT], floods ? deepest : 0,
                          LAKE_FALL * self->relief, error))
            return false;
        cut(self, retreat);
        deposit(self);
        for (int i = 0; i < SETTLINGS; i++)
            if (!settle(self, error))
                return false;
    }
    return true;
}

// Detail is lost where its rock has fallen, and hidden where loose ground lies on it.
static void add_detail(land *self, const float *given) {
    float *restrict heights = self->values[HEIGHT], *restrict loose = self->values[LOOSE];
    const float *fallen = self->values[FALLEN], *earlier = self->values[GIVEN];
    for (size_t i = 0; i < self->count; i++) {
        float scar = fallen[i] / (BURIAL * self->relief), cover = loose[i] / (BURIAL * self->relief);
        float detail = (given[i] - earlier[i]) / (1 + scar * scar), shown = detail / (1 + cover * cover);
        heights[i] += shown;
        loose[i] = at_least(loose[i] + shown - detail, 0);
    }
}

// Moves to the next lattice.
static bool refine(land *self, const scntex_span spans[2], bool is_first, scntex_error *error) {
    for (int k = HEIGHT; !is_first && k <= GIVEN; k++) {
        if (!scntex_resample(self->planes, self->values[k], self->drainage.spans, self->values[SPARE], spans,
                             error))
            return false;
        swap(self, k, SPARE);
    }
    memcpy(self->drainage.spans, spans, sizeof self->drainage.spans);
    self->count = scntex_texel_count(spans);
    float *const *values = self->values, *given = values[SPARE];
    if (!self->planes->bake(self->planes, spans, (float *[]){given, values[WATER]}, error))
        return false;
    for (size_t i = 0; i < self->count; i++) {
        if (!(fabsf(given[i]) < LARGEST_HEIGHT && values[WATER][i] < LARGEST_HEIGHT))
            return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                               "erosion needs a height and water that are finite everywhere");
        values[WATER][i] = at_least(values[WATER][i], 0);
    }
    self->relief = mean_step(given, spans);
    if (is_first) {
        memcpy(values[HEIGHT], given, self->count * sizeof *given);
        memset(values[LOOSE], 0, self->count * sizeof *given);
        memset(values[FALLEN], 0, self->count * sizeof *given);
    } else {
        add_detail(self, given);
    }
    swap(self, GIVEN, SPARE);
    return true;
}

static void lay_out(const scntex_span picture[2], double cells_per_unit, scntex_span spans[2]) {
    for (int k = 0; k < 2; k++) {
        double length = picture[k].step * picture[k].count;
        double count = fmin(fmax(round(length * cells_per_unit), 1), SCNTEX_MAX_TEXTURE_SIDE),
               step = length / count;
        spans[k] = (scntex_span){picture[k].start + (step - picture[k].step) / 2, step, (int)count,
                                 picture[k].wraps};
    }
}

static bool write_outputs(land *self, scntex_error *error) {
    const scntex_planes *planes = self->planes;
    const scntex_span *spans = self->drainage.spans;
    float *flow = self->values[SPARE], cell = (float)(spans[0].step * spans[1].step / LEAST_FLOW);
    for (size_t i = 0; i < self->count; i++)
        flow[i] = log2f(1 + self->drainage.areas[i] * cell) / (float)log2(MOST_FLOW / LEAST_FLOW);
    const float *outputs[] = {self->values[HEIGHT], flow, self->values[LOOSE]};
    for (size_t k = 0; k < SCNTEX_COUNT_OF(outputs); k++)
        if (!scntex_resample(planes, outputs[k], spans, planes->values[k], planes->spans, error))
            return false;
    return true;
}

bool scntex_planes_erosion(scntex_planes *planes, scntex_error *error) {
    const scntex_span *picture = planes->spans;
    double area = picture[0].step * picture[1].step * (double)scntex_texel_count(picture);
    double finest = planes->settings->detail;
    while (finest * finest * area > fmin(MOST_DETAILED_AREA * pow(planes->settings->detail, 2), MOST_CELLS))
        finest /= 2;
    scntex_span spans[2];
    lay_out(picture, finest, spans);
    size_t most = scntex_texel_count(spans);
    land self = {.planes = planes};
    float *memory = scntex_alloc_aligned(most, PLANE_COUNT * sizeof *memory, error);
    bool ok = memory && scntex_drainage_init(&self.drainage, most, error);
    for (size_t k = 0; ok && k < PLANE_COUNT; k++)
        self.values[k] = memory + k * most;
    int halvings = (int)fmax(floor(log2(finest / COARSEST)), 0);
    for (int level = halvings; ok && level >= 0; level--) {
        lay_out(picture, ldexp(finest, -level), spans);
        ok = refine(&self, spans, level == halvings, error) && wear(&self, error);
    }
    ok = ok && write_outputs(&self, error);
    scntex_drainage_release(&self.drainage);
    free(memory);
    return ok;
}
