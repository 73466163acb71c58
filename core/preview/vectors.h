// cglm, with matrices that may live in any allocation.
#ifndef SCNTEX_PREVIEW_VECTORS_H
#define SCNTEX_PREVIEW_VECTORS_H

#define CGLM_ALL_UNALIGNED
#include <cglm/cglm.h>

#endif
