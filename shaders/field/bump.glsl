// The frame in which a material's relief is differenced.

// Two unit tangents and the unit normal, after Duff et al., "Building an Orthonormal Basis, Revisited".
mat3 sx_frame(vec3 normal) {
    vec3 n = normalize(normal);
    float side = n.z < 0.0 ? -1.0 : 1.0, a = -1.0 / (side + n.z), b = n.x * n.y * a;
    return mat3(vec3(1.0 + side * n.x * n.x * a, side * b, -side * n.x),
                vec3(b, side + n.y * n.y * a, -n.y), n);
}
