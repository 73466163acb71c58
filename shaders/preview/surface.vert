#version 330 core
// The model, drawn into the textures of surface points.

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 rest_position;
layout(location = 2) in vec3 rest_normal;
layout(location = 3) in vec2 uv;
layout(location = 4) in vec3 tangent;

uniform mat4 clip_from_model;

out vec3 surface_position;
out vec3 surface_normal;
out vec2 surface_uv;
out vec3 surface_tangent;

void main() {
    surface_position = rest_position;
    surface_normal = rest_normal;
    surface_uv = uv;
    surface_tangent = tangent;
    gl_Position = clip_from_model * vec4(position, 1.0);
}
