// Weighted blended order-independent transparency (McGuire and Bavoil, 2013), which adds up sums and needs no sort.
// OpenGL 3.3 has one blend function for all targets, so colours add and alphas multiply in each of them.
#include "surface.glsl"

layout(location = 0) out vec4 weightedColor; // Its alpha becomes the share of the background that shows.
layout(location = 1) out vec4 weightedAlpha;
layout(location = 2) out vec4 addedLight;

void main() {
    vec4 color = blendedColor();
    float depth = min(abs(viewDepth(gl_FragCoord.xy, gl_FragCoord.z)), 1e6);
    float weight = 1.0 / (0.01 + depth * depth * (0.04 + 1e-5 * depth * depth)) + 1e-9;
    bool additive = color.a == 0.0;
    weightedColor = vec4(additive ? vec3(0.0) : color.rgb * weight, color.a);
    weightedAlpha = vec4(color.a * weight, 0.0, 0.0, 0.0);
    addedLight = vec4(additive ? color.rgb : vec3(0.0), 0.0);
}
