// The frame in which a normal map and an angle of anisotropy are given. For fragment shaders only.

// The unit directions in which u and v grow, square to each other and to the unit normal `n`; then `n`. Where
// uv does not change, the first two are zero.
mat3 sx_tangent_space(vec3 position, vec3 n, vec2 uv) {
    vec3 across = dFdx(position), up = dFdy(position);
    vec2 uv_across = dFdx(uv), uv_up = dFdy(uv);
    float area = uv_across.x * uv_up.y - uv_up.x * uv_across.y;
    vec3 tangent = (across * uv_up.y - up * uv_across.y) * sign(area);
    tangent -= n * dot(n, tangent);
    float size = max(abs(tangent.x), max(abs(tangent.y), abs(tangent.z)));
    tangent = size > 0.0 ? normalize(tangent / size) : vec3(0.0);
    return mat3(tangent, cross(n, tangent) * sign(area) * sign(dot(cross(across, up), n)), n);
}

// A normal given in tangent space, with its slopes added to those of a bumped one.
vec3 sx_tilt_given(mat3 tangents, vec3 given, vec3 bumped) {
    return normalize(bumped * given.z + tangents * vec3(given.xy, 0.0) * dot(bumped, tangents[2]));
}
