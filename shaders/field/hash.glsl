// The integer hash behind every generator.

const uvec3 sx_cell_steps = uvec3(0x8da6b343u, 0xd8163841u, 0xcb1ab31fu);

uint sx_mix(uint bits) {
    bits = (bits ^ (bits >> 16)) * 0x7feb352du;
    bits = (bits ^ (bits >> 15)) * 0x846ca68bu;
    return bits ^ (bits >> 16);
}

uint sx_hash_cell(uint seed, ivec3 cell) {
    uvec3 parts = uvec3(cell) * sx_cell_steps;
    return sx_mix(seed + parts.x + parts.y + parts.z);
}

uint sx_hash_stream(uint hash, int stream) {
    return sx_mix(hash + uint(stream + 1) * 0x9e3779b9u);
}

// Independent numbers in [0, 1).
float sx_random(uint hash, int index) {
    return float(int(sx_hash_stream(hash, index) >> 8)) / 16777216.0;
}
