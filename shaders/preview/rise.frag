#version 330 core
// How much two passes of relief rise over the step to each neighbour. Further pairs are added by blending.

uniform sampler2D relief; // field, weight, field, weight
uniform vec2 factors;
uniform vec2 weighted; // 1 for a pass that has a weight

out vec4 rise; // from the left, to the right, from below, to above

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 here = texelFetch(relief, pixel, 0);
    vec2 scale = factors * mix(vec2(1.0), here.yw, bvec2(weighted));
    rise = vec4(dot(scale, here.xz - texelFetch(relief, pixel - ivec2(1, 0), 0).xz),
                dot(scale, texelFetch(relief, pixel + ivec2(1, 0), 0).xz - here.xz),
                dot(scale, here.xz - texelFetch(relief, pixel - ivec2(0, 1), 0).xz),
                dot(scale, texelFetch(relief, pixel + ivec2(0, 1), 0).xz - here.xz));
}
