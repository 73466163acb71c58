// One channel, unlit, with the values of its 8-bit map. The code of the channels comes before this.
#include "preview/material.glsl"

out vec4 color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    bool finite;
    Channels m = material_at(pixel, texelFetch(normals, pixel, 0).xyz, finite);
    color = finite ? vec4(shown(m), 1.0) : not_finite;
}
