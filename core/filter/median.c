// The median of a disc, exactly.
//
// The pixels around a tile are sorted once, which gives each a rank of its own. The disc is then a set of
// ranks, held as bits; sliding it along a row changes only the two ends of each chord, and the middle bit is
// found by walking from where it last was.
#include "filter/support.h"

#include "base/dispatch.h"
#include "base/memory.h"

#include <stdlib.h>

enum { SMALLEST_TILE = 64, LARGEST_TILE = 512, DIGIT_BITS = 8, WORD_BITS = 64 };

typedef struct median_job {
    const scntex_filter_task *task;
    const float *source;
    int *half_chords; // from the top of the disc to the bottom
    size_t middle;    // how many of the disc's values lie below its median
    int tile[2], tiles_across;
    int region[2]; // a tile and all that it can reach
    size_t region_size;
} median_job;

typedef struct ranked {
    uint32_t key, place;
} ranked;

typedef struct rank_set {
    uint64_t *words;
    size_t cursor, below; // a word, and the count of members before it
} rank_set;

// A stable radix sort. The passes are even in number, so it ends in `items`.
static void sort_by_key(ranked *items, ranked *spare, size_t count) {
    for (int shift = 0; shift < 32; shift += DIGIT_BITS) {
        uint32_t starts[(1 << DIGIT_BITS) + 1] = {0};
        for (size_t i = 0; i < count; i++)
            starts[(uint8_t)(items[i].key >> shift) + 1]++;
        for (int digit = 0; digit < 1 << DIGIT_BITS; digit++)
            starts[digit + 1] += starts[digit];
        for (size_t i = 0; i < count; i++)
            spare[starts[(uint8_t)(items[i].key >> shift)]++] = items[i];
        ranked *sorted = spare;
        spare = items;
        items = sorted;
    }
}

// Flips between a signed key and an unsigned one in the same order.
static const uint32_t KEY_BIAS = 0x80000000;

static void gather_region(const median_job *job, int left, int top, ranked *items) {
    const scntex_filter_task *task = job->task;
    uint32_t place = 0;
    for (int y = 0; y < job->region[1]; y++) {
        const float *row = job->source + scntex_pixel_at(task, 1, top + y - task->reach[1]) * task->size[0];
        for (int x = 0; x < job->region[0]; x++, place++) {
            float value = row[scntex_pixel_at(task, 0, left + x - task->reach[0])];
            items[place] = (ranked){(uint32_t)scntex_sort_key(value) ^ KEY_BIAS, place};
        }
    }
}

// Adds a rank with a change of 1, or removes it with -1.
SCNTEX_INLINE void toggle(rank_set *set, uint32_t rank, int change) {
    set->words[rank / WORD_BITS] ^= (uint64_t)1 << rank % WORD_BITS;
    set->below += (size_t)((rank / WORD_BITS < set->cursor) * change);
}

SCNTEX_INLINE size_t members_in(uint64_t word) {
    return (size_t)__builtin_popcountll(word);
}

// The member that has `index` members below it.
SCNTEX_INLINE size_t select_rank(rank_set *set, size_t index) {
    while (set->below > index)
        set->below -= members_in(set->words[--set->cursor]);
    while (set->below + members_in(set->words[set->cursor]) <= index)
        set->below += members_in(set->words[set->cursor++]);
    uint64_t word = set->words[set->cursor];
    for (size_t skipped = set->below; skipped < index; skipped++)
        word &= word - 1;
    return set->cursor * WORD_BITS + (size_t)__builtin_ctzll(word);
}

// `ranks` points to the top of the first disc, above its centre.
SCNTEX_INLINE void filter_row_inline(const median_job *job, const uint32_t *ranks, const ranked *sorted,
                                     uint64_t *words, int count, float *medians) {
    memset(words, 0, (job->region_size / WORD_BITS + 1) * sizeof *words);
    rank_set disc = {.words = words};
    ptrdiff_t chords = 2 * job->task->reach[1] + 1, stride = job->region[0];
    for (ptrdiff_t chord = 0; chord < chords; chord++)
        for (int dx = -job->half_chords[chord]; dx <= job->half_chords[chord]; dx++)
            toggle(&disc, ranks[chord * stride + dx], 1);
    for (int x = 0; x < count; x++) {
        for (ptrdiff_t chord = 0; x > 0 && chord < chords; chord++) {
            toggle(&disc, ranks[chord * stride + x - 1 - job->half_chords[chord]], -1);
            toggle(&disc, ranks[chord * stride + x + job->half_chords[chord]], 1);
        }
        medians[x] = scntex_value_of_key((int32_t)(sorted[select_rank(&disc, job->middle)].key ^ KEY_BIAS));
    }
}

SCNTEX_DISPATCHED(filter_row,
                  (const median_job *job, const uint32_t *ranks, const ranked *sorted, uint64_t *words,
                   int count, float *medians),
                  (job, ranks, sorted, words, count, medians))

static int least(int a, int b) {
    return a < b ? a : b;
}

static void filter_tile(const void *context, int tile, void *scratch) {
    const median_job *job = context;
    const scntex_filter_task *task = job->task;
    int left = tile % job->tiles_across * job->tile[0], top = tile / job->tiles_across * job->tile[1];
    ranked *sorted = scratch, *spare = sorted + job->region_size;
    uint64_t *words = (uint64_t *)(spare + job->region_size);
    gather_region(job, left, top, sorted);
    sort_by_key(sorted, spare, job->region_size);
    uint32_t *ranks = (uint32_t *)spare;
    for (uint32_t rank = 0; rank < job->region_size; rank++)
        ranks[sorted[rank].place] = rank;
    for (ptrdiff_t y = 0; y < least(job->tile[1], task->size[1] - top); y++)
        filter_row(job, ranks + y * job->region[0] + task->reach[0], sorted, words,
                   least(job->tile[0], task->size[0] - left), task->plane + (top + y) * task->size[0] + left);
}

static bool filter_tiles(median_job *job, scntex_error *error) {
    const scntex_filter_task *task = job->task;
    int tiles[2];
    for (int axis = 0; axis < 2; axis++) {
        int wanted = least(SMALLEST_TILE + 2 * task->reach[axis], LARGEST_TILE);
        tiles[axis] = (task->size[axis] + wanted - 1) / wanted;
        job->tile[axis] = (task->size[axis] + tiles[axis] - 1) / tiles[axis];
        job->region[axis] = job->tile[axis] + 2 * task->reach[axis];
    }
    job->tiles_across = tiles[0];
    job->region_size = (size_t)job->region[0] * (size_t)job->region[1];
    size_t scratch_size = 2 * job->region_size * sizeof(ranked) + job->region_size / 8 + sizeof(uint64_t);
    scntex_filter_pass pass = {filter_tile, job, tiles[0] * tiles[1], scratch_size, .count = 1};
    return scntex_run_filter_pass(task, &pass, error);
}

bool scntex_filter_median(const scntex_filter_task *task, scntex_error *error) {
    int reach = task->reach[1];
    float *source = scntex_copy_with_margin(task, 0, error);
    median_job job = {task, source, .half_chords = scntex_alloc(2 * (size_t)reach + 1, sizeof(int), error)};
    size_t area = 0;
    for (int dy = -reach; job.half_chords && dy <= reach; dy++) {
        job.half_chords[dy + reach] = scntex_half_chord(task, dy);
        area += 2 * (size_t)job.half_chords[dy + reach] + 1;
    }
    job.middle = area / 2;
    bool done = source && job.half_chords && filter_tiles(&job, error);
    free(job.half_chords);
    free(source);
    return done;
}
