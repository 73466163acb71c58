#version 330 core
// Where the material is to be evaluated for each pixel, and what shading needs to know of the surface.

in vec3 surface_position;
in vec3 surface_normal;
in vec2 surface_uv;

uniform bool wrapped; // show the flat bake through the UVs

layout(location = 0) out vec4 position; // w is 1
layout(location = 1) out vec4 normal;   // w is the distance along the view, negative on a back face
layout(location = 2) out vec4 mapping;  // (u, v), or when wrapped the tangent and the bitangent's sign

vec4 tangent_frame(vec3 n) {
    vec3 across = dFdx(surface_position), up = dFdy(surface_position);
    vec2 uv_across = dFdx(surface_uv), uv_up = dFdy(surface_uv);
    float area = uv_across.x * uv_up.y - uv_up.x * uv_across.y;
    vec3 tangent = (across * uv_up.y - up * uv_across.y) * sign(area);
    tangent -= n * dot(n, tangent);
    float size = max(abs(tangent.x), max(abs(tangent.y), abs(tangent.z)));
    return size > 0.0 ? vec4(normalize(tangent / size), sign(area) * sign(dot(cross(across, up), n))) : vec4(0.0);
}

void main() {
    vec3 n = normalize(surface_normal);
    float depth = 1.0 / gl_FragCoord.w;
    position = vec4(wrapped ? vec3(fract(surface_uv), 0.0) : surface_position, 1.0);
    normal = vec4(n, gl_FrontFacing ? depth : -depth);
    mapping = wrapped ? tangent_frame(n) : vec4(surface_uv, 0.0, 1.0);
}
