#version 330 core
#extension GL_GOOGLE_include_directive : require
// The box around the positions in each block of pixels. An empty one has low > high.
#include "field/special.glsl"

uniform sampler2D positions;
uniform int block_side;

layout(location = 0) out vec4 low;
layout(location = 1) out vec4 high;

const float FAR = 1e30;

void main() {
    ivec2 first = ivec2(gl_FragCoord.xy) * block_side;
    ivec2 end = min(first + block_side, textureSize(positions, 0));
    low = vec4(FAR);
    high = vec4(-FAR);
    for (int y = first.y; y < end.y; y++) {
        for (int x = first.x; x < end.x; x++) {
            vec4 position = texelFetch(positions, ivec2(x, y), 0);
            if (position.w == 0.0)
                continue;
            // Where a position is lost or very far, w says that the box is of no use.
            bool is_wild = sx_any_nan(position.xyz) || any(greaterThan(abs(position.xyz), vec3(1e15)));
            position = is_wild ? vec4(0.0, 0.0, 0.0, 1.0) : vec4(position.xyz, 0.0);
            low = min(low, position);
            high = max(high, position);
        }
    }
}
