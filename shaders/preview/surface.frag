#version 330 core
#extension GL_GOOGLE_include_directive : require
// Where the material is to be evaluated for each pixel, and what shading needs to know of the surface.

#include "field/tangent_space.glsl"

in vec3 surface_position;
in vec3 surface_normal;
in vec2 surface_uv;
in vec3 surface_tangent;

uniform bool wrapped; // show the flat bake through the UVs
uniform bool has_ancestors;
uniform samplerBuffer ancestors; // by triangle: the one of the original that it lies in

layout(location = 0) out vec4 position; // w is 1
layout(location = 1) out vec4 normal;   // w is the distance along the view, negative on a back face
layout(location = 2) out vec4 mapping;  // (u, v)
layout(location = 3) out vec4 tangent;  // w is the bitangent's sign
layout(location = 4) out vec4 triangle;

void main() {
    vec3 n = normalize(surface_normal);
    float depth = 1.0 / gl_FragCoord.w;
    position = vec4(wrapped ? vec3(fract(surface_uv), 0.0) : surface_position, 1.0);
    normal = vec4(n, gl_FrontFacing ? depth : -depth);
    mapping = vec4(surface_uv, 0.0, 1.0);
    triangle = vec4(has_ancestors ? texelFetch(ancestors, gl_PrimitiveID).x : float(gl_PrimitiveID), 0.0, 0.0, 1.0);
    mat3 frame = sx_tangent_space(surface_position, n, surface_uv);
    // Highlights would show the facets of the triangle's own tangent, but where UVs mirror it is the only one.
    vec3 blended = surface_tangent - n * dot(n, surface_tangent);
    bool is_smooth = !wrapped && dot(blended, frame[0]) > 0.5;
    tangent = vec4(is_smooth ? normalize(blended) : frame[0], sign(dot(frame[1], cross(n, frame[0]))));
}
