// Meshes that the tests write for themselves, and measures of a mesh that use none of its own code.
#ifndef TESTS_MESH_FIXTURES_H
#define TESTS_MESH_FIXTURES_H

#include "check.h"
#include "mesh/mesh.h"
#include "scratch.h"

// A cube from 0 to 2, of quads, with neither UVs nor normals.
extern const char cube_obj[];

void write_bytes(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *text);

// Ends the test if the mesh does not load. `options` may be NULL.
scntex_mesh *load(const char *source, const scntex_mesh_options *options);
// Writes the text to the file, and loads it in the model's own units.
scntex_mesh *load_text(const char *path, const char *text);
// Has Assimp write a copy of a file in one of its export formats.
void convert(const char *from, const char *format, const char *to);

double surface_area(const scntex_mesh *mesh);
double enclosed_volume(const scntex_mesh *mesh); // negative if the mesh is inside out
// How many triangles are wound against their vertices' normals.
size_t count_backward(const scntex_mesh *mesh);
// How many edges have no opposite at exactly the same positions.
size_t count_open_edges(const scntex_mesh *mesh);
// The share of a grid of points in the unit square that a part's UVs cover, and how many they cover twice.
double uv_coverage(const scntex_mesh *mesh, size_t part, size_t *overlaps);

#endif
