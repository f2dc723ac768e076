// Writes one pixel for each tile of the small picture: 1 if the solids in it or beside it differ much in depth.
// Only those tiles need depth-aware upsampling.
#include "scaled/sizes.glsl"

uniform sampler2D smallDepth;
uniform int tileSide;

out vec4 fragment;

const float EDGE = 0.03; // Of the distance.

void main() {
    ivec2 first = ivec2(gl_FragCoord.xy) * tileSide - 1;
    float low = 1.0;
    float high = 0.0;
    for (int y = 0; y < tileSide + 2; ++y) {
        for (int x = 0; x < tileSide + 2; ++x) {
            float depth = texelFetch(smallDepth, clamp(first + ivec2(x, y), ivec2(0), ivec2(smallSize) - 1), 0).r;
            low = min(low, depth);
            high = max(high, depth);
        }
    }
    float a = viewDepth(vec2(first), low);
    float b = viewDepth(vec2(first), high);
    fragment = vec4(abs(a - b) > EDGE * min(abs(a), abs(b)) ? 1.0 : 0.0);
}
