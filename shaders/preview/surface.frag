#version 330 core
#extension GL_GOOGLE_include_directive : require
// Where the material is to be evaluated for each pixel, and what shading needs to know of the surface.

#include "field/tangent_space.glsl"

in vec3 surface_position;
in vec3 surface_normal;
in vec2 surface_uv;

uniform bool wrapped; // show the flat bake through the UVs

layout(location = 0) out vec4 position; // w is 1
layout(location = 1) out vec4 normal;   // w is the distance along the view, negative on a back face
layout(location = 2) out vec4 mapping;  // (u, v)
layout(location = 3) out vec4 tangent;  // w is the bitangent's sign

void main() {
    vec3 n = normalize(surface_normal);
    float depth = 1.0 / gl_FragCoord.w;
    position = vec4(wrapped ? vec3(fract(surface_uv), 0.0) : surface_position, 1.0);
    normal = vec4(n, gl_FrontFacing ? depth : -depth);
    mapping = vec4(surface_uv, 0.0, 1.0);
    mat3 frame = sx_tangent_space(surface_position, n, surface_uv);
    tangent = vec4(frame[0], sign(dot(frame[1], cross(n, frame[0]))));
}
