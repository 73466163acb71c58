#include "io/image/deflate.h"

#include "base/integers.h"
#include "io/image/deflate_stream.h"

#include <string.h>

enum {
    END_OF_BLOCK = 256,
    SHORTEST_MATCH = 3,
    LONGEST_MATCH = 258,
    // The codes are fitted to a sample: a stretch of the data at every stride.
    SAMPLE_LENGTH = 272,
    SAMPLE_STRIDE = 4409,
    SAMPLED_FROM = 8192,
    HEADER_BOUND = 256,
};

// Deflate packs its codes from their first bit, and all else from the lowest.
static unsigned reversed(unsigned code, unsigned length) {
    code = (code & 0x5555) << 1 | (code >> 1 & 0x5555);
    code = (code & 0x3333) << 2 | (code >> 2 & 0x3333);
    code = (code & 0x0f0f) << 4 | (code >> 4 & 0x0f0f);
    return ((code & 0xff) << 8 | code >> 8) >> (16 - length);
}

typedef struct match_code {
    unsigned symbol, extra, extra_bits;
} match_code;

SCNTEX_INLINE match_code code_of_match(size_t length) {
    if (length == LONGEST_MATCH)
        return (match_code){.symbol = SYMBOLS - 1};
    unsigned above = (unsigned)length - SHORTEST_MATCH;
    unsigned extra_bits = 29 - (unsigned)__builtin_clz(above | 4);
    return (match_code){END_OF_BLOCK + 1 + 4 * extra_bits + (above >> extra_bits),
                        above & ((1U << extra_bits) - 1), extra_bits};
}

// How much of the data from `at` one match can cover; 0 if that is less than a step.
SCNTEX_INLINE size_t run_length(const uint8_t *data, size_t at, size_t end, size_t period) {
    if (at < period || at + STEP > end || memcmp(data + at, data + at - period, STEP) != 0)
        return 0;
    const uint8_t *run = data + at;
    size_t length = STEP, most = scntex_min_size(end - at, LONGEST_MATCH);
    while (length + STEP <= most && memcmp(run + length, run + length - period, STEP) == 0)
        length += STEP;
    while (length < most && run[length] == run[length - period])
        length++;
    return length;
}

static void count_symbols(const uint8_t *data, size_t size, size_t period, uint32_t *counts) {
    size_t stride = size < SAMPLED_FROM ? size : SAMPLE_STRIDE;
    size_t length = size < SAMPLED_FROM ? size : SAMPLE_LENGTH;
    for (size_t start = 0; start < size; start += stride) {
        for (size_t at = start; at + STEP < start + length && at + STEP <= size;) {
            size_t run = run_length(data, at, size, period);
            if (run)
                counts[code_of_match(run).symbol]++;
            else
                for (int i = 0; i < STEP; i++)
                    counts[data[at + i]]++;
            at += run ? run : STEP;
        }
    }
}

// Rarest first. Counting the symbols that come before each has no branches to mistake.
SCNTEX_INLINE void sort_symbols_inline(const uint32_t *counts, uint16_t *order) {
    enum { SYMBOL_BITS = 9, PADDED = 288, MOST = (1 << (31 - SYMBOL_BITS)) - 2 };
    int32_t keys[PADDED];
    for (int symbol = 0; symbol < PADDED; symbol++)
        keys[symbol] = symbol >= SYMBOLS
                           ? INT32_MAX
                           : (counts[symbol] < MOST ? (int32_t)counts[symbol] : MOST) << SYMBOL_BITS | symbol;
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
        int place = 0;
        for (int other = 0; other < PADDED; other++)
            place += keys[other] < keys[symbol];
        order[place] = (uint16_t)symbol;
    }
}

SCNTEX_DISPATCHED(sort_symbols, (const uint32_t *counts, uint16_t *order), (counts, order))

// Huffman's algorithm on two queues, the sorted leaves and the nodes in order of making. Every symbol weighs
// at least `least`. Returns the longest length.
static unsigned fit_lengths(const uint64_t *sorted_weights, uint64_t least, uint8_t *sorted_lengths) {
    enum { NODES = 2 * SYMBOLS - 1 };
    uint64_t weights[NODES] = {0};
    uint16_t parents[NODES];
    for (int i = 0; i < SYMBOLS; i++)
        weights[i] = sorted_weights[i] > least ? sorted_weights[i] : least;
    for (int leaf = 0, node = SYMBOLS, made = SYMBOLS; made < NODES; made++) {
        for (int child = 0; child < 2; child++) {
            bool take_leaf = leaf < SYMBOLS && (node == made || weights[leaf] <= weights[node]);
            int taken = take_leaf ? leaf++ : node++;
            weights[made] += weights[taken];
            parents[taken] = (uint16_t)made;
        }
    }
    uint8_t depths[NODES] = {0};
    for (int i = NODES - 2; i >= 0; i--)
        depths[i] = depths[parents[i]] + 1;
    memcpy(sorted_lengths, depths, SYMBOLS);
    return depths[0];
}

// Every symbol gets a code, since the sample may have missed it.
static void choose_lengths(const uint32_t *counts, uint8_t *lengths) {
    uint16_t order[SYMBOLS];
    sort_symbols(counts, order);
    uint64_t weights[SYMBOLS], least = 1;
    for (int i = 0; i < SYMBOLS; i++) {
        weights[i] = (uint64_t)counts[order[i]] << LONGEST_CODE;
        least += counts[i];
    }
    uint8_t sorted_lengths[SYMBOLS];
    while (fit_lengths(weights, least, sorted_lengths) > LONGEST_CODE)
        least *= 2;
    for (int i = 0; i < SYMBOLS; i++)
        lengths[order[i]] = sorted_lengths[i];
}

static void assign_codes(code_table *codes) {
    unsigned next[LONGEST_CODE + 2] = {0};
    for (int symbol = 0; symbol < SYMBOLS; symbol++)
        next[codes->lengths[symbol] + 1] += 2;
    for (int length = 1; length <= LONGEST_CODE; length++)
        next[length] += 2 * next[length - 1];
    for (int symbol = 0; symbol < SYMBOLS; symbol++)
        codes->bits[symbol] = (uint16_t)reversed(next[codes->lengths[symbol]]++, codes->lengths[symbol]);
    for (int literal = 0; literal < END_OF_BLOCK; literal++)
        for (int half = 0; half < 2; half++)
            codes->halves[half][literal] = (uint8_t)(codes->bits[literal] >> 8 * half);
}

// The lengths are sent in a fixed code of four bits each, for 0 to 14 and for "repeat".
static void put_block_header(bit_stream *stream, const code_table *codes) {
    enum { DYNAMIC_BLOCK = 4, REPEAT = 16, REPEAT_CODE = 15, FEWEST_REPEATS = 3, MOST_REPEATS = 6 };
    static const uint8_t order[] = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1};
    put_bits(stream, DYNAMIC_BLOCK, 3);
    put_bits(stream, SYMBOLS - 257, 5);
    put_bits(stream, SCNTEX_DEFLATE_MAX_PERIOD - 1, 5);
    put_bits(stream, sizeof order - 4, 4);
    for (size_t i = 0; i < sizeof order; i++)
        put_bits(stream, order[i] <= REPEAT ? 4 : 0, 3);
    for (size_t i = 0; i < sizeof codes->lengths;) {
        size_t repeats = 0;
        while (i > 0 && repeats < MOST_REPEATS && i + repeats < sizeof codes->lengths &&
               codes->lengths[i + repeats] == codes->lengths[i - 1])
            repeats++;
        if (repeats >= FEWEST_REPEATS) {
            put_bits(stream, REPEAT_CODE | (repeats - FEWEST_REPEATS) << 4, 6);
            i += repeats;
        } else {
            put_bits(stream, reversed(codes->lengths[i++], 4), 4);
        }
    }
}

SCNTEX_INLINE void put_four_literals(bit_stream *stream, const code_table *codes, const uint8_t *data) {
    uint64_t bits = 0;
    unsigned count = 0;
    for (int i = 0; i < 4; i++) {
        bits |= (uint64_t)codes->bits[data[i]] << count;
        count += codes->lengths[data[i]];
    }
    put_bits(stream, bits, count);
}

SCNTEX_INLINE void put_run(bit_stream *stream, const code_table *codes, size_t length, size_t period) {
    match_code match = code_of_match(length);
    uint64_t after_code = match.extra | ((period - 1) & 1) << match.extra_bits;
    unsigned code_length = codes->lengths[match.symbol];
    put_bits(stream, codes->bits[match.symbol] | after_code << code_length,
             code_length + match.extra_bits + 1);
}

SCNTEX_INLINE void put_data_inline(bit_stream *into, const code_table *codes, const uint8_t *data,
                                   size_t size, size_t period) {
    bit_stream stream = *into; // a copy that no store can alias stays in registers
    size_t at = 0;
    while (at + STEP <= size) {
        size_t run = run_length(data, at, size, period);
        if (run)
            put_run(&stream, codes, run, period);
        else
            for (int i = 0; i < STEP; i += 4)
                put_four_literals(&stream, codes, data + at + i);
        at += run ? run : STEP;
#ifdef SCNTEX_WIDEST_TARGET
        if (!run && SCNTEX_HAS_WIDEST_TARGET) {
            *into = stream;
            at = scntex_deflate_put_steps(into, codes, data, at, size, period);
            stream = *into;
        }
#endif
    }
    for (; at < size; at++)
        put_bits(&stream, codes->bits[data[at]], codes->lengths[data[at]]);
    *into = stream;
}

SCNTEX_DISPATCHED(put_data,
                  (bit_stream * into, const code_table *codes, const uint8_t *data, size_t size,
                   size_t period),
                  (into, codes, data, size, period))

size_t scntex_deflate_bound(size_t size) {
    return HEADER_BOUND + (size / 8 + 1) * LONGEST_CODE;
}

size_t scntex_deflate_piece(const uint8_t *data, size_t size, size_t period, uint8_t *piece) {
    uint32_t counts[SYMBOLS] = {0};
    count_symbols(data, size, period, counts);
    code_table codes = {0};
    choose_lengths(counts, codes.lengths);
    assign_codes(&codes);
    // One distance is used. Its neighbour completes the code, for decoders that insist.
    codes.lengths[SYMBOLS + period - 1] = codes.lengths[SYMBOLS + ((period - 1) ^ 1)] = 1;

    bit_stream stream = {.next = piece};
    put_block_header(&stream, &codes);
    put_data(&stream, &codes, data, size, period);
    put_bits(&stream, codes.bits[END_OF_BLOCK], codes.lengths[END_OF_BLOCK]);
    // An empty stored block brings the stream to a whole byte.
    put_bits(&stream, 0, 3);
    put_bits(&stream, 0, (8 - stream.count) % 8);
    put_bits(&stream, 0xffff0000, 32);
    return (size_t)(stream.next - piece);
}

uint32_t scntex_adler_join(uint32_t first, uint32_t second, size_t second_size) {
    enum { MODULUS = 65521 };
    uint64_t carried = (first & 0xffff) + MODULUS - 1; // both sums of bytes start from 1
    uint64_t low = (carried + (second & 0xffff)) % MODULUS;
    uint64_t high = ((first >> 16) + (second >> 16) + second_size % MODULUS * carried) % MODULUS;
    return (uint32_t)(high << 16 | low);
}
