// Shorter ways than fields.h to build large fields, in one graph that `fields_begin` replaces.
#ifndef TESTS_GL_SHORTHAND_H
#define TESTS_GL_SHORTHAND_H

#include <scntex/program.h>

typedef struct place {
    scntex_node x, y, z;
} place;

scntex_graph *fields_begin(void);
void fields_end(void);
scntex_program *compile_fields(const scntex_node *fields, size_t count,
                               const scntex_compile_options *options);

scntex_node number(double value);
scntex_node input(scntex_op op);
scntex_node indexed_input(scntex_op op, int index);
scntex_node unary(scntex_op op, scntex_node a);
scntex_node binary(scntex_op op, scntex_node a, scntex_node b);
scntex_node scaled(scntex_node a, double factor, double offset);
scntex_node output(scntex_node generator, int index);

place plain_place(void);
place kernel_place(void);
place turned_place(void); // linear in position: rotated, stretched and moved
place warped_place(void); // repeats after one unit

// `extra` may be NULL.
scntex_node generator(scntex_op op, place at, double scale, int seed, const scntex_option *extra);
scntex_node noise(place at, double scale, double density, int seed);
// `body` is the radius, the key and the channels.
scntex_node splat(place at, double scale, double density, const char *combine, const scntex_node *body,
                  size_t count);
scntex_node cubic_kernel(void); // times the source's value
scntex_node turbulence(place at, double scale, int octaves, double gain, double lacunarity, int seed);
// A look-up in a new texture of seeded random texels.
scntex_node look_up(place at, const int size[4], const char *wrap, const char *filter, uint64_t seed);

#endif
