// Literals 64 at a time, with AVX-512. Their codes are looked up by byte shuffles and joined in twos, fours
// and eights, so that few pieces are left to put one after another. The bits are the same as without it.
#include "io/image/deflate_stream.h"

#ifdef SCNTEX_WIDEST_TARGET
#include <immintrin.h>

#define WIDE SCNTEX_WIDEST_TARGET SCNTEX_INLINE

enum { WIDTH = 64, STEPS = WIDTH / STEP, WIDTHS_AT_ONCE = 16, MOST_PIECES = WIDTH / 4 };

typedef struct pieces {
    __m512i bits, lengths;
} pieces;

WIDE __m512i look_up(const uint8_t table[256], __m512i bytes) {
    __m512i quarters[4];
    memcpy(quarters, table, sizeof quarters);
    return _mm512_mask_blend_epi8(_mm512_movepi8_mask(bytes),
                                  _mm512_permutex2var_epi8(quarters[0], bytes, quarters[1]),
                                  _mm512_permutex2var_epi8(quarters[2], bytes, quarters[3]));
}

// From a code in each 16 bits to four in each 64.
WIDE pieces join_fours(__m512i bits, __m512i lengths) {
    __m512i low = _mm512_set1_epi32(UINT16_MAX), first = lengths & low;
    bits = (bits & low) | _mm512_sllv_epi32(_mm512_srli_epi32(bits, 16), first);
    lengths = _mm512_add_epi32(first, _mm512_srli_epi32(lengths, 16));
    low = _mm512_set1_epi64(UINT32_MAX);
    first = lengths & low;
    return (pieces){(bits & low) | _mm512_sllv_epi64(_mm512_srli_epi64(bits, 32), first),
                    first + _mm512_srli_epi64(lengths, 32)};
}

// As a number with the length above the bits.
WIDE __m512i packed(pieces parts) {
    return parts.bits | _mm512_slli_epi64(parts.lengths, MOST_BITS);
}

// Appends the pieces of the first few steps, and returns where they end.
WIDE uint64_t *join_steps(uint64_t *to, const code_table *codes, __m512i bytes, int steps) {
    __m512i low = look_up(codes->halves[0], bytes), high = look_up(codes->halves[1], bytes);
    __m512i lengths = look_up(codes->lengths, bytes), zero = _mm512_setzero_si512();
    pieces front = join_fours(_mm512_unpacklo_epi8(low, high), _mm512_unpacklo_epi8(lengths, zero));
    pieces back = join_fours(_mm512_unpackhi_epi8(low, high), _mm512_unpackhi_epi8(lengths, zero));
    // The first and second fours of each eight bytes.
    pieces first = {_mm512_unpacklo_epi64(front.bits, back.bits),
                    _mm512_unpacklo_epi64(front.lengths, back.lengths)};
    pieces second = {_mm512_unpackhi_epi64(front.bits, back.bits),
                     _mm512_unpackhi_epi64(front.lengths, back.lengths)};
    pieces both = {first.bits | _mm512_sllv_epi64(second.bits, first.lengths),
                   first.lengths + second.lengths};
    __mmask8 apart = _mm512_cmpgt_epu64_mask(both.lengths, _mm512_set1_epi64(MOST_BITS));
    __m512i firsts = _mm512_mask_blend_epi64(apart, packed(both), packed(first));
    unsigned wanted = _bzhi_u32(0x5555 | _pdep_u32(apart, 0xaaaa), 4 * (unsigned)steps);
    for (int half = 0; half < 2; half++, wanted >>= 8) {
        __m512i in_turn = _mm512_set_epi64(11, 3, 10, 2, 9, 1, 8, 0) + 4 * half;
        __m512i all = _mm512_permutex2var_epi64(firsts, in_turn, packed(second));
        _mm512_storeu_si512(to, _mm512_mask_compress_epi64(all, (__mmask8)wanted, all));
        to += __builtin_popcount(wanted & 0xff);
    }
    return to;
}

// Joining and putting are separate loops, since each waits on a long chain of its own.
SCNTEX_WIDEST_TARGET size_t scntex_deflate_put_steps(bit_stream *into, const code_table *codes,
                                                     const uint8_t *data, size_t at, size_t size,
                                                     size_t period) {
    bit_stream stream = *into; // a copy that no store can alias stays in registers
    for (int steps = STEPS; steps == STEPS && at + WIDTH <= size;) {
        uint64_t joined[WIDTHS_AT_ONCE * MOST_PIECES], *end = joined;
        for (int k = 0; k < WIDTHS_AT_ONCE && steps == STEPS && at + WIDTH <= size; k++) {
            __m512i bytes = _mm512_loadu_si512(data + at);
            unsigned same = _mm512_cmpeq_epi64_mask(bytes, _mm512_loadu_si512(data + at - period));
            unsigned runs = same & same >> 1 & 0x55; // a step is two of those numbers
            if (runs) {
                steps = __builtin_ctz(runs) / 2;
                end = join_steps(end, codes, bytes, steps);
                at += (size_t)steps * STEP;
            } else {
                end = join_steps(end, codes, bytes, STEPS);
                at += WIDTH;
            }
        }
        for (const uint64_t *piece = joined; piece < end; piece++)
            put_bits(&stream, _bzhi_u64(*piece, MOST_BITS), (unsigned)(*piece >> MOST_BITS));
    }
    *into = stream;
    return at;
}
#endif
