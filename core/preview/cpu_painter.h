// Pictures without OpenGL: the passes of card_painter.h, in the CPU's vectors. A software renderer takes
// several times as long over them.
#ifndef SCNTEX_PREVIEW_CPU_PAINTER_H
#define SCNTEX_PREVIEW_CPU_PAINTER_H

#include "platform/parallel.h"
#include "preview/memo.h"
#include "preview/raster.h"

// One thread's memory for a block.
typedef struct scntex_block_room {
    float *planes; // the surface's, then one for each field
    float **outputs;
    size_t field_capacity;
} scntex_block_room;

// Start from zeros, and give it a memo if it is to make picture after picture.
typedef struct scntex_cpu_painter {
    scntex_view_sampler sampler;
    scntex_memo *memo;
    size_t generators_run; // for the last picture
    scntex_raster raster;
    scntex_block_room rooms[SCNTEX_MAX_THREADS];

    // Of a tile. Only the planes that shading reads are ever touched.
    float *planes; // the surface's, then one for each field
    size_t plane_capacity, stride, plane_size;
    uint32_t *colors;
    size_t color_capacity;
    const float **fields; // the plane of each; one that repeats another shares its plane
    size_t field_capacity;
} scntex_cpu_painter;

// For a scene that has been aimed.
bool scntex_cpu_painter_paint(scntex_cpu_painter *painter, scntex_scene *scene, scntex_error *error);
// The same, but only if its memo has all that the generators give. False if not, or if it fails.
bool scntex_cpu_painter_recall(scntex_cpu_painter *painter, scntex_scene *scene);
void scntex_cpu_painter_release(scntex_cpu_painter *painter);

#endif
