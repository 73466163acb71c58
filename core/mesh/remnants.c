// Searches set out from all round the gap that a chart leaves, and merge as they meet. One that runs out has
// found a piece that fell off. The last one left is the rest of the old piece, which need not be walked.
#include "mesh/remnants.h"

#include "base/memory.h"
#include "mesh/record_set.h"

#include <stdlib.h>

typedef struct search {
    uint32_t leader;  // the search that it has merged with, or itself
    uint32_t waiting; // of its triangles in the queue
    uint32_t piece;   // the new one that it has found; 0 for none
} search;

struct scntex_remnants {
    const uint32_t *neighbours;
    uint32_t *piece_of, *search_of; // by triangle: an index plus one; 0 for none
    uint32_t *sizes, *queue;
    search *searches;
    size_t piece_count, piece_capacity, queued, search_count, search_capacity;
    const scntex_pace *pace;
    scntex_error *error;
};

scntex_remnants *scntex_remnants_create(const uint32_t *neighbours, size_t triangle_count,
                                        const scntex_pace *pace, scntex_error *error) {
    scntex_remnants *remnants = scntex_alloc(1, sizeof *remnants, error);
    if (!remnants)
        return NULL;
    *remnants = (scntex_remnants){.neighbours = neighbours, .pace = pace, .error = error};
    remnants->piece_of = scntex_alloc(triangle_count, sizeof *remnants->piece_of, error);
    remnants->search_of = scntex_alloc(triangle_count, sizeof *remnants->search_of, error);
    remnants->queue = scntex_alloc(triangle_count, sizeof *remnants->queue, error);
    if (remnants->piece_of && remnants->search_of && remnants->queue)
        return remnants;
    scntex_remnants_destroy(remnants);
    return NULL;
}

void scntex_remnants_destroy(scntex_remnants *remnants) {
    if (!remnants)
        return;
    free(remnants->piece_of);
    free(remnants->search_of);
    free(remnants->sizes);
    free(remnants->queue);
    free(remnants->searches);
    free(remnants);
}

// The number of a new piece, or 0 when there is no memory.
static uint32_t add_piece(scntex_remnants *remnants, size_t size) {
    if (!scntex_reserve(&remnants->sizes, &remnants->piece_capacity, remnants->piece_count + 1,
                        sizeof *remnants->sizes, remnants->error))
        return 0;
    remnants->sizes[remnants->piece_count++] = (uint32_t)size;
    return (uint32_t)remnants->piece_count;
}

bool scntex_remnants_follow(scntex_remnants *remnants, const uint32_t *triangles, size_t count) {
    uint32_t piece = add_piece(remnants, count);
    for (size_t i = 0; i < count; i++)
        remnants->piece_of[triangles[i]] = piece;
    return piece != 0;
}

size_t scntex_remnants_size(const scntex_remnants *remnants, uint32_t triangle) {
    uint32_t piece = remnants->piece_of[triangle];
    return piece ? remnants->sizes[piece - 1] : 0;
}

static search *leader_at(scntex_remnants *remnants, uint32_t triangle) {
    search *all = remnants->searches, *found = &all[remnants->search_of[triangle] - 1];
    while (&all[found->leader] != found) {
        found->leader = all[found->leader].leader;
        found = &all[found->leader];
    }
    return found;
}

static void enqueue(scntex_remnants *remnants, search *finder, uint32_t triangle) {
    remnants->search_of[triangle] = finder->leader + 1;
    remnants->queue[remnants->queued++] = triangle;
    finder->waiting++;
}

static bool start_searches(scntex_remnants *remnants, const uint32_t *chart, size_t count) {
    remnants->queued = remnants->search_count = 0;
    for (size_t i = 0; i < count * 3; i++) {
        uint32_t next = remnants->neighbours[chart[i / 3] * (size_t)3 + i % 3];
        if (next == SCNTEX_NO_INDEX || remnants->piece_of[next] == 0 || remnants->search_of[next] != 0)
            continue;
        if (!scntex_reserve(&remnants->searches, &remnants->search_capacity, remnants->search_count + 1,
                            sizeof(search), remnants->error))
            return false;
        search *started = &remnants->searches[remnants->search_count];
        *started = (search){.leader = (uint32_t)remnants->search_count++};
        enqueue(remnants, started, next);
    }
    return true;
}

// Returns how many searches this ends, by merging them or by leaving them nowhere to go.
static size_t spread_from(scntex_remnants *remnants, uint32_t triangle) {
    search *own = leader_at(remnants, triangle);
    size_t ended = 0;
    for (int k = 0; k < 3; k++) {
        uint32_t next = remnants->neighbours[triangle * (size_t)3 + k];
        if (next == SCNTEX_NO_INDEX)
            continue;
        if (remnants->search_of[next] == 0)
            enqueue(remnants, own, next);
        search *other = leader_at(remnants, next);
        if (other != own) {
            other->leader = own->leader;
            own->waiting += other->waiting;
            ended++;
        }
    }
    return ended + (--own->waiting == 0);
}

static bool part_with_fallen_pieces(scntex_remnants *remnants, uint32_t old) {
    for (size_t i = 0; i < remnants->queued; i++) {
        uint32_t triangle = remnants->queue[i];
        search *finder = leader_at(remnants, triangle);
        remnants->search_of[triangle] = 0;
        if (finder->waiting > 0)
            continue;
        if (finder->piece == 0 && (finder->piece = add_piece(remnants, 0)) == 0)
            return false;
        remnants->piece_of[triangle] = finder->piece;
        remnants->sizes[finder->piece - 1]++;
        remnants->sizes[old - 1]--;
    }
    return true;
}

bool scntex_remnants_remove(scntex_remnants *remnants, const uint32_t *chart, size_t count) {
    uint32_t old = remnants->piece_of[chart[0]];
    if (old == 0)
        return true;
    for (size_t i = 0; i < count; i++)
        remnants->piece_of[chart[i]] = 0;
    remnants->sizes[old - 1] -= (uint32_t)count;
    if (!start_searches(remnants, chart, count))
        return false;
    for (size_t i = 0, running = remnants->search_count; running > 1; i++) {
        if (!scntex_pace_step(remnants->pace, i, remnants->error))
            return false;
        running -= spread_from(remnants, remnants->queue[i]);
    }
    return part_with_fallen_pieces(remnants, old);
}
