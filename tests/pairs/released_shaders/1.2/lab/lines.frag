#include "colors.glsl"

in vec4 lineColor;
out vec4 fragment;

void main() {
    fragment = vec4(TARGET_ENCODES ? linearFromSrgb(lineColor.rgb) : lineColor.rgb, lineColor.a);
}
