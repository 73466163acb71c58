#version 330 core
// Bounds the surface seen in each block of pixels by two boxes. One would span the gap at a silhouette, and
// every cell in the gap would be drawn.

uniform sampler2D positions;
uniform int block_side;

// An empty box has low > high.
layout(location = 0) out vec4 first_low;
layout(location = 1) out vec4 first_high;
layout(location = 2) out vec4 second_low;
layout(location = 3) out vec4 second_high;

const float FAR = 1e30;

float spread(vec4 a, vec4 b) {
    return a.w != 0.0 && b.w != 0.0 ? distance(a.xyz, b.xyz) : -1.0;
}

void main() {
    ivec2 first = ivec2(gl_FragCoord.xy) * block_side;
    ivec2 last = min(first + block_side, textureSize(positions, 0)) - 1;

    // An edge that crosses the block parts the ends of a diagonal. Any seeds give correct bounds.
    vec4 a = texelFetch(positions, first, 0), b = texelFetch(positions, last, 0);
    vec4 c = texelFetch(positions, ivec2(first.x, last.y), 0);
    vec4 d = texelFetch(positions, ivec2(last.x, first.y), 0);
    if (spread(c, d) > spread(a, b)) {
        a = c;
        b = d;
    }
    vec3 middle = 0.5 * (a.xyz + b.xyz), across = b.xyz - a.xyz;

    first_low = second_low = vec4(FAR);
    first_high = second_high = vec4(-FAR);
    for (int y = first.y; y <= last.y; y++) {
        for (int x = first.x; x <= last.x; x++) {
            vec4 low = texelFetch(positions, ivec2(x, y), 0), high = low;
            if (low.w == 0.0)
                continue;
            bool is_second = dot(low.xyz - middle, across) > 0.0;
            if (!all(lessThan(abs(low.xyz), vec3(FAR)))) {
                low = vec4(-FAR);
                high = vec4(FAR);
            }
            if (is_second) {
                second_low = min(second_low, low);
                second_high = max(second_high, high);
            } else {
                first_low = min(first_low, low);
                first_high = max(first_high, high);
            }
        }
    }
}
