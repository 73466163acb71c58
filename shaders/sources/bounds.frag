#version 330 core
#extension GL_GOOGLE_include_directive : require
// Bounds the surface seen in each block of pixels by two boxes. One would span the gap at a silhouette, and
// every cell in the gap would be drawn.
#include "field/special.glsl"

uniform sampler2D positions;

// An empty box has low > high.
layout(location = 0) out vec4 first_low;
layout(location = 1) out vec4 first_high;
layout(location = 2) out vec4 second_low;
layout(location = 3) out vec4 second_high;

const int BLOCK_SIDE = 8; // SCNTEX_GL_BLOCK_SIDE
const float FAR = 1e30;

float spread(vec4 a, vec4 b) {
    return a.w != 0.0 && b.w != 0.0 ? distance(a.xyz, b.xyz) : -1.0;
}

void main() {
    ivec2 first = ivec2(gl_FragCoord.xy) * BLOCK_SIDE;
    ivec2 last = min(first + BLOCK_SIDE, textureSize(positions, 0)) - 1;

    // An edge that crosses the block parts the ends of a diagonal. Any seeds give correct bounds.
    vec4 a = texelFetch(positions, first, 0), b = texelFetch(positions, last, 0);
    vec4 c = texelFetch(positions, ivec2(first.x, last.y), 0);
    vec4 d = texelFetch(positions, ivec2(last.x, first.y), 0);
    if (spread(c, d) > spread(a, b)) {
        a = c;
        b = d;
    }
    vec3 middle = 0.5 * (a.xyz + b.xyz), across = b.xyz - a.xyz;

    vec3 lows[2] = vec3[](vec3(FAR), vec3(FAR)), highs[2] = vec3[](vec3(-FAR), vec3(-FAR));
    float total = 0.0; // not finite if a position is not
    for (int y = first.y; y <= last.y; y++) {
        for (int x = 0; x < BLOCK_SIDE; x++) {
            vec4 position = texelFetch(positions, ivec2(min(first.x + x, last.x), y), 0);
            vec3 p = position.xyz;
            bool is_seen = position.w != 0.0, is_second = dot(p - middle, across) > 0.0;
            total += is_seen ? p.x + p.y + p.z : 0.0;
            for (int box = 0; box < 2; box++) {
                bvec3 belongs = bvec3(is_seen && is_second == (box == 1));
                lows[box] = mix(lows[box], min(lows[box], p), belongs);
                highs[box] = mix(highs[box], max(highs[box], p), belongs);
            }
        }
    }
    first_low = vec4(sx_is_finite(total) ? lows[0] : vec3(-FAR), 0.0);
    first_high = vec4(sx_is_finite(total) ? highs[0] : vec3(FAR), 0.0);
    second_low = vec4(lows[1], 0.0);
    second_high = vec4(highs[1], 0.0);
}
