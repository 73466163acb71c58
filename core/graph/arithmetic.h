// The meaning of the arithmetic primitives, which both evaluators follow, NaN and infinity included.
#ifndef SCNTEX_GRAPH_ARITHMETIC_H
#define SCNTEX_GRAPH_ARITHMETIC_H

#include <scntex/ops.h>

static inline bool scntex_op_is_arithmetic(scntex_op op) {
    return op >= SCNTEX_OP_NEG && op <= SCNTEX_OP_SELECT;
}

// Inputs past the primitive's count are ignored.
double scntex_arithmetic(scntex_op op, double a, double b, double c);

#endif
