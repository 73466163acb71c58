// Eight floats at a time, for the loops that weigh many sites against one point. They are macros because a
// function may not pass such vectors unless it is compiled for AVX.
#ifndef SCNTEX_MODEL_LANES_H
#define SCNTEX_MODEL_LANES_H

#include "model/nearby.h"

enum { OCTET = 8 };

_Static_assert((int)OCTET <= (int)SCNTEX_NEARBY_SLACK, "a visitor has room for whole octets");

typedef float octet __attribute__((vector_size(OCTET * sizeof(float)), aligned(sizeof(float))));
typedef int32_t octet_mask __attribute__((vector_size(OCTET * sizeof(float))));

#define OCTET_AT(floats) (*(const octet *)(floats))
#define OCTET_WHERE(mask, a) ((octet)((octet_mask)(a) & (mask))) // else 0
#define OCTET_ABS(a) OCTET_WHERE(INT32_MAX, a)
#define OCTET_SUM(a) ((((a)[0] + (a)[4]) + ((a)[1] + (a)[5])) + (((a)[2] + (a)[6]) + ((a)[3] + (a)[7])))

static inline size_t whole_octets(size_t count) {
    return (count + OCTET - 1) / OCTET * OCTET;
}

#endif
