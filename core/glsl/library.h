// The files under shaders/, which are compiled into the library.
#ifndef SCNTEX_GLSL_LIBRARY_H
#define SCNTEX_GLSL_LIBRARY_H

#include "base/embedded.h"

#include <scntex/base.h>

extern const scntex_embedded_file scntex_shader_files[];

// The source with each line `#include "path"` replaced by that file below shaders/, or by nothing if it has
// been included before. `#extension GL_GOOGLE_include_directive` lines, which linters need, are dropped. The
// caller frees the result.
char *scntex_glsl_expand(const char *source, scntex_error *error);
// A file below shaders/, expanded.
char *scntex_glsl_read(const char *path, scntex_error *error);

#endif
