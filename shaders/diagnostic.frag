// One flat colour for each billboard: its facing error, its tag, a layer to count or a wire.
#include "surface.glsl"

out vec4 fragment;

void main() {
    if ((SHADE_FACING_ERROR || SHADE_TAG) && spriteTexel().a * effects.w < (CUTOUT ? 0.5 : 0.05)) {
        discard;
    }
    fragment = diagnostic;
}
