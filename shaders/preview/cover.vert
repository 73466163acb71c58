#version 330 core
// A triangle over the viewport at the far plane, so that the depth test tells the model from the backdrop.

void main() {
    gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0, 1.0, 1.0);
}
