#version 330 core
// The same for every technique: only where the corners go differs.

uniform sampler2D image; // texture.cpp shows how to load it.
uniform float alphaCut;  // Above 0 for a cutout, such as a tree.

in vec2 uv;
in vec4 tint;
out vec4 fragment;

void main() {
    // Both are premultiplied by their alpha. So filtering leaves no dark halo, and
    // one blend function serves for smoke, which hides, and for light, which adds.
    fragment = texture(image, uv) * tint;

    // The alpha test makes each pixel solid or leaves it out. A cutout can then
    // write depth, like any mesh, and needs no sorting.
    if (alphaCut > 0.0) {
        if (fragment.a < alphaCut) {
            discard;
        }
        fragment /= fragment.a; // Undoes the premultiplying, and makes alpha 1.
    }
}
