// The shaders of a noise or splat that is linear in position, in both of the paper's forms.
#ifndef SCNTEX_GL_DRAWN_H
#define SCNTEX_GL_DRAWN_H

#include "gl/pass.h"
#include "gl/view.h"

#define SCNTEX_GL_POINT_UNITS 6 // the positions, the list, and the corners of the bounds

typedef struct scntex_gl_drawn {
    const scntex_instruction *instruction;
    scntex_gl_pass gather; // the shader function; none if the driver would cut its loops short
    scntex_gl_pass points; // none if the method or the kernel rules them out
    scntex_gl_pass
        leftovers; // the function, on the tiles of tiles.h; none unless the points are of that kind
} scntex_gl_drawn;

// Starts from zeros. Release it whether or not this succeeds.
bool scntex_gl_drawn_create(scntex_gl_drawn *drawn, const scntex_instruction *instruction,
                            scntex_gl_method method, scntex_gl_textures *textures, scntex_error *error);
void scntex_gl_drawn_release(scntex_gl *gl, scntex_gl_drawn *drawn);

// Readies `gather` or `leftovers` to draw over the view. Returns the first texture unit left free.
int scntex_gl_drawn_use_function(const scntex_gl_drawn *drawn, const scntex_gl_pass *pass,
                                 const scntex_gl_view *view);

#endif
