#version 330 core
// The middle of a picture whose first row is its top, over the viewport.

in vec2 screen_uv;

uniform sampler2D picture;
uniform vec2 shown; // shares of its width and height

out vec4 color;

void main() {
    color = texture(picture, 0.5 + (screen_uv - 0.5) * vec2(shown.x, -shown.y));
}
