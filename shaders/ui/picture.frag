#version 330 core
// A picture whose first row is its top, stretched over the viewport.

in vec2 screen_uv;

uniform sampler2D picture;

out vec4 color;

void main() {
    color = texture(picture, vec2(screen_uv.x, 1.0 - screen_uv.y));
}
