// What a blur along a path takes of the values that it meets.
#ifndef SCNTEX_FILTER_GATHER_H
#define SCNTEX_FILTER_GATHER_H

// The choices of the option gather, in their declared order.
typedef enum scntex_gathering { SCNTEX_GATHER_MEAN, SCNTEX_GATHER_MIN, SCNTEX_GATHER_MAX } scntex_gathering;

static inline float scntex_gather(scntex_gathering how, float a, float b) {
    return how == SCNTEX_GATHER_MEAN ? (a + b) / 2 : (how == SCNTEX_GATHER_MIN) == (a < b) ? a : b;
}

#endif
