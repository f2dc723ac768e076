// Cutouts are opaque where they pass the alpha test. They write depth, so they need no sorting to look right.
#include "surface.glsl"

out vec4 fragment;

void main() {
    fragment = surfaceColor();
}
