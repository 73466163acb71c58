// How uv changes along the two tangents of a frame. For fragment shaders only.
mat2 sx_uv_slopes(mat3 frame, vec3 position, vec2 uv) {
    mat2 along_tangents = mat2((dFdx(position) * frame).xy, (dFdy(position) * frame).xy);
    mat2 uv_steps = mat2(dFdx(uv), dFdy(uv)); // undefined after a branch that pixels take differently
    if (determinant(along_tangents) == 0.0)
        return mat2(0.0);
    return uv_steps * inverse(along_tangents);
}
