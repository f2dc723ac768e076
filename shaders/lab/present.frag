// Copies an sRGB picture to a canvas. Reading it decodes it, and a canvas does not encode.
#include "colors.glsl"

uniform sampler2D picture;

out vec4 fragment;

void main() { fragment = vec4(srgbFromLinear(texelFetch(picture, ivec2(gl_FragCoord.xy), 0).rgb), 1.0); }
