// The texel under the fragment, in an unfiltered image the size of the target. llvmpipe is slower at
// texelFetch, for which it finds the level's address in every lane.
vec4 here(sampler2D image) {
    return textureLod(image, gl_FragCoord.xy / vec2(textureSize(image, 0)), 0.0);
}
