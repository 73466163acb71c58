// Numbers the distinct records of a fixed size, in order of arrival.
#ifndef SCNTEX_MESH_RECORD_SET_H
#define SCNTEX_MESH_RECORD_SET_H

#include <scntex/base.h>

#define SCNTEX_NO_INDEX UINT32_MAX

// Start from {.record_size = ...}, a multiple of 8. Records are equal when their bytes are.
typedef struct scntex_record_set {
    size_t record_size;
    void *records;
    size_t count, capacity;
    struct scntex_record_slot *slots;
    size_t slot_count;
} scntex_record_set;

// The record's number; SCNTEX_NO_INDEX when there is no memory for a new one.
uint32_t scntex_record_set_add(scntex_record_set *set, const void *record, scntex_error *error);
// SCNTEX_NO_INDEX when it is absent.
uint32_t scntex_record_set_find(const scntex_record_set *set, const void *record);
void scntex_record_set_release(scntex_record_set *set); // leaves it empty

#endif
