// The whole of libscntex. Each of these headers may also be included alone.
#ifndef SCNTEX_SCNTEX_H
#define SCNTEX_SCNTEX_H

#define SCNTEX_VERSION_MAJOR 1
#define SCNTEX_VERSION_MINOR 0
#define SCNTEX_VERSION_PATCH 0

#include <scntex/bake.h>
#include <scntex/base.h>
#include <scntex/cpu.h>
#include <scntex/gl.h>
#include <scntex/glsl.h>
#include <scntex/graph.h>
#include <scntex/image_file.h>
#include <scntex/material.h>
#include <scntex/mesh.h>
#include <scntex/ops.h>
#include <scntex/preview.h>
#include <scntex/program.h>
#include <scntex/texture.h>
#include <scntex/volume_file.h>

#endif
