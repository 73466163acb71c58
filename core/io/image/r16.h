// A raw height map has no header, so its size goes in its name, as in "hills_1024x512.r16".
#ifndef SCNTEX_IO_IMAGE_R16_H
#define SCNTEX_IO_IMAGE_R16_H

#include <stdbool.h>

// Whether a file of that name and size is read at that size. With no size in its name, it is read as a
// square.
bool scntex_r16_name_suits(const char *name, int width, int height);

#endif
