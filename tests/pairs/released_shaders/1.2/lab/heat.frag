// Layers a pixel, on a scale that doubles from 1 to 256. No layer at all is black.
#include "colors.glsl"

uniform sampler2D layers;

out vec4 fragment;

void main() {
    float count = texelFetch(layers, ivec2(gl_FragCoord.xy), 0).r;
    vec3 color = count < 0.5 ? vec3(0.0) : viridis(log2(count) / 8.0);
    fragment = vec4(TARGET_ENCODES ? linearFromSrgb(color) : color, 1.0);
}
