// Copies an sRGB picture to a canvas. Reading it decodes it, and a canvas does not encode.
#include "colors.glsl"

uniform sampler2D picture;

in vec2 ndc;
out vec4 fragment;

void main() { fragment = vec4(srgbFromLinear(textureLod(picture, 0.5 * ndc + 0.5, 0.0).rgb), 1.0); }
