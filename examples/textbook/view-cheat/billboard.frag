#version 330 core
// The same for every technique: only where the corners go differs.

uniform sampler2D image;

in vec2 uv;
in vec4 tint;
out vec4 fragment;

void main() {
    // Both are premultiplied by their alpha. So filtering leaves no dark halo, and
    // one blend function serves for smoke, which hides, and for light, which adds.
    fragment = texture(image, uv) * tint;
}
