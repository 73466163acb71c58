#version 330 core
#extension GL_GOOGLE_include_directive : require
// The picture where the model is not.

#include "preview/display.glsl"
#include "preview/paper.glsl"

out vec4 color;

void main() {
    color = vec4(encode_srgb(paper_along(normalize(camera_ray()))) + dither(), 1.0);
}
