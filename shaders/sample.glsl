// The sample that a fragment of a generated shader stands for.
#include "here.glsl"

uniform sampler2D positions, normals, uvs;
uniform bool has_normals, has_uvs;

bool is_hole() {
    return here(positions).w == 0.0;
}

vec3 sample_normal() {
    return has_normals ? here(normals).xyz : vec3(0.0, 0.0, 1.0);
}

vec2 sample_uv(vec3 position) {
    return has_uvs ? here(uvs).xy : position.xy;
}
