#include "mesh/record_set.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

typedef struct scntex_record_slot {
    uint32_t hash;
    uint32_t number; // the record's index plus one; 0 in a free slot
} slot;

static uint32_t hash_record(const char *record, size_t size) {
    uint64_t hash = 0;
    for (size_t at = 0; at < size; at += sizeof hash) {
        uint64_t word;
        memcpy(&word, record + at, sizeof word);
        hash = (hash ^ word) * 0x9E3779B97F4A7C15u;
        hash ^= hash >> 32;
    }
    return (uint32_t)((hash * 0x9E3779B97F4A7C15u) >> 32);
}

static char *record_at(const scntex_record_set *set, size_t index) {
    return (char *)set->records + index * set->record_size;
}

// The slot that holds the record, or the free one where it belongs.
static slot *probe(const scntex_record_set *set, const void *record, uint32_t hash) {
    for (size_t at = hash;; at++) {
        slot *here = &set->slots[at & (set->slot_count - 1)];
        if (here->number == 0 ||
            (here->hash == hash && memcmp(record_at(set, here->number - 1), record, set->record_size) == 0))
            return here;
    }
}

static bool grow_slots(scntex_record_set *set, scntex_error *error) {
    size_t count = set->slot_count ? set->slot_count * 2 : 1024;
    slot *slots = scntex_alloc(count, sizeof *slots, error);
    if (!slots)
        return false;
    for (size_t i = 0; i < set->slot_count; i++) {
        if (set->slots[i].number == 0)
            continue;
        size_t at = set->slots[i].hash & (count - 1);
        while (slots[at].number != 0)
            at = (at + 1) & (count - 1);
        slots[at] = set->slots[i];
    }
    free(set->slots);
    set->slots = slots;
    set->slot_count = count;
    return true;
}

uint32_t scntex_record_set_add(scntex_record_set *set, const void *record, scntex_error *error) {
    if (set->count * 3 >= set->slot_count * 2 && !grow_slots(set, error))
        return SCNTEX_NO_INDEX;
    uint32_t hash = hash_record(record, set->record_size);
    slot *place = probe(set, record, hash);
    if (place->number == 0) {
        if (!scntex_reserve(&set->records, &set->capacity, set->count + 1, set->record_size, error))
            return SCNTEX_NO_INDEX;
        memcpy(record_at(set, set->count), record, set->record_size);
        *place = (slot){hash, (uint32_t)++set->count};
    }
    return place->number - 1;
}

uint32_t scntex_record_set_find(const scntex_record_set *set, const void *record) {
    if (set->count == 0)
        return SCNTEX_NO_INDEX;
    return probe(set, record, hash_record(record, set->record_size))->number - 1;
}

void scntex_record_set_release(scntex_record_set *set) {
    free(set->records);
    free(set->slots);
    *set = (scntex_record_set){.record_size = set->record_size};
}
