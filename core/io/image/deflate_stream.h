// The codes of a deflate block, and the stream of bits that they go to.
#ifndef SCNTEX_IO_IMAGE_DEFLATE_STREAM_H
#define SCNTEX_IO_IMAGE_DEFLATE_STREAM_H

#include "base/dispatch.h"
#include "io/byte_order.h"
#include "io/image/deflate.h"

#include <string.h>

enum {
    SYMBOLS = 286,
    LONGEST_CODE = 14, // so that four codes and a part of a byte fit in 64 bits
    MOST_BITS = 4 * LONGEST_CODE,
    STEP = 16, // bytes taken at a time, as literals or as the start of a run
};

typedef struct code_table {
    uint16_t bits[SYMBOLS];
    uint8_t lengths[SYMBOLS + SCNTEX_DEFLATE_MAX_PERIOD]; // the distance codes' follow
    uint8_t halves[2][256];                               // the low and high bytes of the literals' bits
} code_table;

typedef struct bit_stream {
    uint8_t *next;
    uint64_t pending;
    unsigned count;
} bit_stream;

// Up to MOST_BITS. Stores eight bytes every time, and moves on by the whole ones.
SCNTEX_INLINE void put_bits(bit_stream *stream, uint64_t bits, unsigned count) {
    stream->pending |= bits << stream->count;
    stream->count += count;
    uint64_t bytes = SCNTEX_IS_LITTLE_ENDIAN ? stream->pending : __builtin_bswap64(stream->pending);
    memcpy(stream->next, &bytes, sizeof bytes);
    stream->next += stream->count / 8;
    stream->pending >>= stream->count & ~7U;
    stream->count %= 8;
}

// Puts whole steps of literals from `at`, which is past the first, and returns where it stopped: at a run, or
// near the end. Only for SCNTEX_HAS_WIDEST_TARGET.
size_t scntex_deflate_put_steps(bit_stream *into, const code_table *codes, const uint8_t *data, size_t at,
                                size_t size, size_t period);

#endif
