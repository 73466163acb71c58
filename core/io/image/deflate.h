// A deflate encoder (RFC 1951) for filtered image rows: Huffman codes and runs, with no search for matches.
//
// Its pieces can be made on different threads and joined, which libdeflate's cannot. ISA-L's can, but its
// output varies with the address of its state, and files must be the same from run to run.
#ifndef SCNTEX_IO_IMAGE_DEFLATE_H
#define SCNTEX_IO_IMAGE_DEFLATE_H

#include <scntex/base.h>

#define SCNTEX_DEFLATE_MAX_PERIOD 4

// A zlib stream is the header, any number of pieces, the last block, and the big-endian Adler-32 of the data.
#define SCNTEX_ZLIB_HEADER ((const uint8_t[]){0x78, 0x01})
#define SCNTEX_DEFLATE_LAST_BLOCK ((const uint8_t[]){0x03, 0x00})

// The room that a piece needs, which is more than it ever fills.
size_t scntex_deflate_bound(size_t size);
// Writes a piece that ends on a whole byte, and returns its size. A run is data that repeats every `period`
// bytes.
size_t scntex_deflate_piece(const uint8_t *data, size_t size, size_t period, uint8_t *piece);

// The Adler-32 of two stretches of data, one after the other, from that of each.
uint32_t scntex_adler_join(uint32_t first, uint32_t second, size_t second_size);

#endif
