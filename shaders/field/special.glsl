// NaN and infinity by their bits, since GLSL compilers may assume that floats are never either.

float sx_nan() {
    return uintBitsToFloat(0x7fc00000u);
}

float sx_infinity() {
    return uintBitsToFloat(0x7f800000u);
}

bool sx_is_nan(float x) {
    return (floatBitsToUint(x) & 0x7fffffffu) > 0x7f800000u;
}

bool sx_is_finite(float x) {
    return (floatBitsToUint(x) & 0x7fffffffu) < 0x7f800000u;
}

bool sx_any_nan(vec3 v) {
    return any(greaterThan(floatBitsToUint(v) & 0x7fffffffu, uvec3(0x7f800000u)));
}

// A generator's output, unless one of its inputs was NaN.
float sx_defined_at(vec3 at, float value) {
    return sx_any_nan(at) ? sx_nan() : value;
}
