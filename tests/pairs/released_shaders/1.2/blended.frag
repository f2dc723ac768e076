// Alpha and additive sprites share one blend function, ONE and ONE_MINUS_SRC_ALPHA, and so one order:
// an additive sprite is a premultiplied one whose alpha is zero.
#include "surface.glsl"

out vec4 fragment;

void main() {
    fragment = blendedColor();
}
