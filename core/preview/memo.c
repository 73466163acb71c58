#include "preview/memo.h"

#include "base/memory.h"
#include "platform/parallel.h"
#include "platform/thread.h"
#include "preview/cut.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

// A window shows each change in three pictures, which have different samples: a draft, then one with a sample
// in each pixel, then one with several. Each has a shelf, so that the large last cannot crowd out the others.
enum { DRAFT_SHELF, SHARP_SHELF, SMOOTH_SHELF, SHELF_COUNT };
static const double shelf_megabytes[SHELF_COUNT] = {128, 128, 256};

// How far the proportions of one view differ from size to size.
static const double aspect_rounding = 0.02;

// A block's worth of one keepsake. They are used again, as fresh memory costs more than most generators.
typedef union page {
    float values[SCNTEX_BLOCK_SIZE];
    union page *next_spare;
} page;

typedef struct record {
    scntex_fingerprint print;
    page **pages; // one for each block that the model reaches; NULL for no record
} record;

typedef struct shelf {
    scntex_fingerprint view, layout;
    size_t block_count;
    record *records;
    size_t record_count;
} shelf;

typedef struct memo_worker {
    scntex_cpu *cpu;
    const float **given;
    float **outputs;
} memo_worker;

struct scntex_memo {
    shelf shelves[SHELF_COUNT];
    scntex_printer printer;
    scntex_lock lock; // of the next
    page *spares;
    scntex_fingerprint camera; // of the last picture
    double aspect;             // its width over its height
    double coverage;           // the share of its blocks that the model reached

    // For the picture in hand. Its shelf has a record for each keepsake.
    scntex_evaluator *whole;
    size_t block_count;
    shelf *shelf; // NULL if the whole program runs and nothing is kept
    scntex_keepsake *keepsakes;
    scntex_program cut;
    scntex_fingerprint next_camera;
    double next_aspect;
    atomic_size_t blocks_reached;
    memo_worker workers[SCNTEX_MAX_THREADS];
};

scntex_memo *scntex_memo_create(scntex_error *error) {
    return scntex_alloc(1, sizeof(scntex_memo), error);
}

static page *take_page(scntex_memo *memo, scntex_error *error) {
    scntex_lock_acquire(&memo->lock);
    page *spare = memo->spares;
    memo->spares = spare ? spare->next_spare : NULL;
    scntex_lock_release(&memo->lock);
    return spare ? spare : scntex_alloc_aligned(1, sizeof *spare, error);
}

static void forget(scntex_memo *memo, const shelf *owner, record *gone) {
    for (size_t k = 0; gone->pages && k < owner->block_count; k++) {
        if (!gone->pages[k])
            continue;
        gone->pages[k]->next_spare = memo->spares;
        memo->spares = gone->pages[k];
    }
    free(gone->pages);
    *gone = (record){0};
}

static void clear_shelf(scntex_memo *memo, shelf *cleared) {
    for (size_t k = 0; k < cleared->record_count; k++)
        forget(memo, cleared, &cleared->records[k]);
    free(cleared->records);
    cleared->records = NULL;
    cleared->record_count = 0;
}

void scntex_memo_destroy(scntex_memo *memo) {
    if (!memo)
        return;
    for (int k = 0; k < SHELF_COUNT; k++)
        clear_shelf(memo, &memo->shelves[k]);
    while (memo->spares)
        free(take_page(memo, NULL));
    scntex_printer_release(&memo->printer);
    free(memo);
}

// Neither the light nor the time moves a sample.
static scntex_fingerprint print_camera(const scntex_scene *scene) {
    const scntex_view *view = &scene->settings.view;
    const double numbers[] = {
        (double)scene->model->serial, view->yaw, view->pitch, view->zoom, view->pan[0], view->pan[1]};
    scntex_fingerprint print = {0};
    scntex_fingerprint_add(&print, numbers, sizeof numbers);
    return print;
}

static scntex_fingerprint print_view(const scntex_scene *scene) {
    const int numbers[] = {scene->settings.view.width, scene->settings.view.height, scene->tile.samples};
    scntex_fingerprint print = print_camera(scene);
    scntex_fingerprint_add(&print, numbers, sizeof numbers);
    return print;
}

// SHELF_COUNT for none.
static int find_shelf(const scntex_memo *memo, const scntex_scene *scene) {
    int index = 0;
    while (index < SHELF_COUNT && !scntex_fingerprints_match(memo->shelves[index].view, print_view(scene)))
        index++;
    return index;
}

bool scntex_memo_has_view(const scntex_memo *memo, const scntex_scene *scene) {
    return find_shelf(memo, scene) < SHELF_COUNT;
}

static shelf *ready_shelf(scntex_memo *memo, const scntex_scene *scene, size_t block_count) {
    const int found = find_shelf(memo, scene);
    const int usual = scene->settings.is_draft   ? DRAFT_SHELF
                      : scene->tile.samples == 1 ? SHARP_SHELF
                                                 : SMOOTH_SHELF;
    shelf *chosen = &memo->shelves[found < SHELF_COUNT ? found : usual];
    const int numbers[] = {scene->tile.width, scene->tile.height, scntex_scene_blends(scene)};
    scntex_fingerprint layout = print_view(scene);
    scntex_fingerprint_add(&layout, numbers, sizeof numbers);
    if (!scntex_fingerprints_match(layout, chosen->layout)) {
        clear_shelf(memo, chosen);
        *chosen = (shelf){print_view(scene), layout, .block_count = block_count};
    }
    return chosen;
}

// Puts the shelf's records in the order of the keepsakes, and forgets the others.
static bool match_records(scntex_memo *memo, size_t count, scntex_error *error) {
    shelf *own = memo->shelf;
    record *records = scntex_alloc(count, sizeof *records, error);
    if (!records)
        return false;
    for (record *old = own->records; old < own->records + own->record_count; old++) {
        for (size_t k = 0; old->pages && k < count; k++) {
            if (records[k].pages || !scntex_fingerprints_match(old->print, memo->keepsakes[k].print))
                continue;
            records[k] = *old;
            old->pages = NULL;
            memo->keepsakes[k].is_known = true;
        }
    }
    clear_shelf(memo, own);
    own->records = records;
    own->record_count = count;
    return true;
}

// How many more records the shelf may take, if the model reaches this share of the blocks.
static size_t room_on_shelf(const scntex_memo *memo, double share) {
    const shelf *own = memo->shelf;
    const double bytes = fmax(share * (double)own->block_count, 1) * sizeof(page);
    size_t room = (size_t)(shelf_megabytes[own - memo->shelves] * 0x1p20 / bytes);
    for (size_t k = 0; k < own->record_count && room > 0; k++)
        room -= memo->keepsakes[k].is_known;
    return room;
}

static bool open_records(scntex_memo *memo, scntex_error *error) {
    for (size_t k = 0; k < memo->shelf->record_count; k++) {
        if (!memo->keepsakes[k].is_made)
            continue;
        page **pages = scntex_alloc(memo->shelf->block_count, sizeof(page *), error);
        if (!pages)
            return false;
        memo->shelf->records[k] = (record){memo->keepsakes[k].print, pages};
    }
    return true;
}

bool scntex_memo_begin(scntex_memo *memo, const scntex_scene *scene, size_t block_count,
                       scntex_error *error) {
    memo->whole = scene->sampler->evaluator;
    memo->block_count = block_count;
    memo->next_camera = print_camera(scene);
    memo->next_aspect = (double)scene->settings.view.width / scene->settings.view.height;
    memo->blocks_reached = 0;
    const bool is_still = scntex_fingerprints_match(memo->camera, memo->next_camera) &&
                          fabs(memo->aspect / memo->next_aspect - 1) < aspect_rounding;
    // The drafts of a moving camera would never be looked at again.
    const bool is_fleeting = !is_still && scene->settings.is_draft && !scntex_memo_has_view(memo, scene);
    memo->shelf = is_fleeting ? NULL : ready_shelf(memo, scene, block_count);
    if (!memo->whole || !memo->shelf)
        return true;
    const scntex_program *program = scntex_evaluator_program(memo->whole);
    size_t count = 0;
    memo->keepsakes =
        scntex_find_keepsakes(&memo->printer, program, scene->sampler->layers.is_color, &count, error);
    if (memo->keepsakes && match_records(memo, count, error))
        return scntex_cut_program(program, memo->keepsakes, count,
                                  room_on_shelf(memo, is_still ? memo->coverage : 1), &memo->cut, error) &&
               open_records(memo, error);
    free(memo->keepsakes);
    memo->keepsakes = NULL;
    return false;
}

void scntex_memo_end(scntex_memo *memo, bool is_finished) {
    shelf *own = memo->shelf;
    for (size_t k = 0; !is_finished && memo->keepsakes && k < own->record_count; k++)
        if (memo->keepsakes[k].is_made)
            forget(memo, own, &own->records[k]);
    if (is_finished) {
        memo->camera = memo->next_camera;
        memo->aspect = memo->next_aspect;
        memo->coverage = memo->whole ? (double)memo->blocks_reached / (double)memo->block_count : 1;
    }
    for (memo_worker *worker = memo->workers; worker < memo->workers + SCNTEX_MAX_THREADS; worker++) {
        scntex_cpu_destroy(worker->cpu);
        free(worker->given);
        free(worker->outputs);
        *worker = (memo_worker){0};
    }
    scntex_cut_release(&memo->cut);
    free(memo->keepsakes);
    memo->keepsakes = NULL;
}

size_t scntex_memo_generators(const scntex_memo *memo) {
    return scntex_count_generators(memo->shelf || !memo->whole ? &memo->cut
                                                               : scntex_evaluator_program(memo->whole));
}

static bool ready_worker(const scntex_memo *memo, memo_worker *worker, scntex_error *error) {
    if (worker->cpu)
        return true;
    worker->given = scntex_alloc(memo->shelf->record_count, sizeof *worker->given, error);
    worker->outputs =
        worker->given ? scntex_alloc(memo->cut.output_count, sizeof *worker->outputs, error) : NULL;
    worker->cpu = worker->outputs ? scntex_cpu_create(&memo->cut, SCNTEX_SIMD_BEST, error) : NULL;
    return worker->cpu != NULL;
}

bool scntex_memo_evaluate(scntex_memo *memo, int worker, size_t block, scntex_samples samples,
                          float *const *outputs, scntex_error *error) {
    memo->blocks_reached++;
    if (!memo->shelf)
        return scntex_evaluator_samples(memo->whole, worker, &samples, outputs, SCNTEX_BLOCK_SIDE, error);
    memo_worker *own = &memo->workers[worker];
    if (!ready_worker(memo, own, error))
        return false;
    size_t count = scntex_evaluator_program(memo->whole)->output_count;
    memcpy(own->outputs, outputs, count * sizeof *outputs);
    for (size_t k = 0; k < memo->shelf->record_count; k++) {
        page **pages = memo->shelf->records[k].pages;
        if (memo->keepsakes[k].is_known)
            own->given[k] = pages[block]->values;
        if (!memo->keepsakes[k].is_made)
            continue;
        pages[block] = take_page(memo, error);
        if (!pages[block])
            return false;
        own->outputs[count++] = pages[block]->values;
    }
    samples.given = own->given;
    scntex_cpu_eval_samples(own->cpu, &samples, own->outputs, SCNTEX_BLOCK_SIDE);
    return true;
}
