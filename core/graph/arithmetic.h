// The meaning of the arithmetic primitives, which both evaluators follow, NaN and infinity included.
#ifndef SCNTEX_GRAPH_ARITHMETIC_H
#define SCNTEX_GRAPH_ARITHMETIC_H

#include "graph/primitives.h"

// Inputs past the primitive's count are ignored.
double scntex_arithmetic(scntex_op op, double a, double b, double c);

#endif
