// The types of a NRRD's values.
#ifndef SCNTEX_IO_VOLUME_NRRD_TYPES_H
#define SCNTEX_IO_VOLUME_NRRD_TYPES_H

#include <scntex/base.h>

typedef struct scntex_nrrd_type {
    const char *name;
    const char *spellings; // each between commas
    size_t size;
    bool integer;
    double least, greatest; // of an integer
    double (*load)(const void *values, size_t index);
    void (*store)(void *values, size_t index, double value); // an integer must be in range
} scntex_nrrd_type;

// Whether the word, in any case, is in a list such as ",gz,gzip,".
bool scntex_nrrd_is_spelled(const char *spellings, const char *word, size_t length);
// NULL for an unknown one, and for "block".
const scntex_nrrd_type *scntex_nrrd_type_named(const char *name);

#endif
