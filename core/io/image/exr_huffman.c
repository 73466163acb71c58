#include "io/image/exr_huffman.h"

#include "base/memory.h"

#include <stdlib.h>

// The last symbol in use is no value, but repeats the one before.
enum { SYMBOLS = 65537, LONGEST_CODE = 58 };
// A table gives each symbol's length. Lengths above the longest stand for runs of unused symbols.
enum { LENGTH_BITS = 6, SHORT_RUN = 59, SHORT_RUN_LEAST = 2, LONG_RUN = 63, LONG_RUN_LEAST = 6 };

typedef struct bit_reader {
    const uint8_t *bytes;
    uint64_t at, end; // in bits; `at` goes on counting past the end
} bit_reader;

// The codes of one length are consecutive, and longer ones are numerically lower.
typedef struct code_book {
    struct {
        uint64_t first_code;
        uint32_t count, start; // in `symbols`
    } of_length[LONGEST_CODE + 1];
    uint8_t lengths[SYMBOLS];
    uint32_t symbols[SYMBOLS];
} code_book;

static unsigned read_bits(bit_reader *from, int count) {
    unsigned value = 0;
    for (int i = 0; i < count; i++, from->at++)
        value = value << 1 | (from->at < from->end ? from->bytes[from->at / 8] >> (7 - from->at % 8) & 1 : 0);
    return value;
}

static void read_book(bit_reader *from, uint32_t first, uint32_t last, code_book *book) {
    for (uint32_t symbol = first; symbol <= last;) {
        unsigned length = read_bits(from, LENGTH_BITS);
        if (length >= SHORT_RUN) {
            symbol += length == LONG_RUN ? read_bits(from, 8) + LONG_RUN_LEAST
                                         : length - SHORT_RUN + SHORT_RUN_LEAST;
        } else {
            book->lengths[symbol++] = (uint8_t)length;
            book->of_length[length].count++;
        }
    }
    uint64_t code = 0;
    uint32_t next[LONGEST_CODE + 1] = {0};
    for (uint32_t length = LONGEST_CODE, start = 0; length > 0; length--) {
        book->of_length[length].first_code = code;
        book->of_length[length].start = next[length] = start;
        code = (code + book->of_length[length].count) / 2;
        start += book->of_length[length].count;
    }
    for (uint32_t symbol = first; symbol <= last; symbol++)
        if (book->lengths[symbol] > 0)
            book->symbols[next[book->lengths[symbol]]++] = symbol;
}

// SYMBOLS if the bits are no code.
static uint32_t read_symbol(bit_reader *from, const code_book *book) {
    uint64_t code = 0;
    for (int length = 1; length <= LONGEST_CODE; length++) {
        code = code << 1 | read_bits(from, 1);
        uint64_t rank = code - book->of_length[length].first_code;
        if (rank < book->of_length[length].count)
            return book->symbols[book->of_length[length].start + rank];
    }
    return SYMBOLS;
}

static bool read_values(bit_reader *from, const code_book *book, uint32_t repeat, uint8_t *values,
                        size_t count) {
    uint32_t value = SYMBOLS;
    for (size_t done = 0; done < count;) {
        uint32_t symbol = read_symbol(from, book);
        size_t run = symbol == repeat ? read_bits(from, 8) : 1;
        value = symbol == repeat ? value : symbol;
        if (value == SYMBOLS || run > count - done || from->at > from->end)
            return false;
        while (run-- > 0)
            scntex_store_little(values + 2 * done++, value, 2);
    }
    return true;
}

exr_result_t scntex_exr_decode_huffman(scntex_cursor packed, uint8_t *values, size_t count) {
    uint32_t first = (uint32_t)scntex_take_little(&packed, 4),
             last = (uint32_t)scntex_take_little(&packed, 4);
    scntex_take(&packed, 12); // sizes, which the data itself shows
    if (packed.overrun || first > last || last >= SYMBOLS)
        return EXR_ERR_CORRUPT_CHUNK;
    code_book *book = scntex_alloc(1, sizeof *book, NULL);
    if (!book)
        return EXR_ERR_OUT_OF_MEMORY;
    bit_reader bits = {packed.at, 0, 8 * (uint64_t)packed.left};
    read_book(&bits, first, last, book);
    bits.at = (bits.at + 7) / 8 * 8;
    bool done = read_values(&bits, book, last, values, count);
    free(book);
    return done ? EXR_ERR_SUCCESS : EXR_ERR_CORRUPT_CHUNK;
}
