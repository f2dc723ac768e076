// Upsamples the small picture where the solids behind it have no edge.
uniform sampler2D smallColor;

in vec2 place;
out vec4 fragment;

void main() {
    fragment = textureLod(smallColor, place, 0.0);
    if (fragment == vec4(0.0)) {
        discard; // So that a host's stencil marks only what was drawn.
    }
}
