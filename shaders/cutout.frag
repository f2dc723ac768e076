#include "surface.glsl"

out vec4 fragment;

void main() {
    vec4 texel = spriteTexel();
    vec4 color = vec4(texel.rgb / max(texel.a, 1e-3), texel.a) * (HAS_TINT ? tint : vec4(1.0));
    float coverage = step(0.5, color.a);
    if (ALPHA_TO_COVERAGE) {
        coverage = (color.a - 0.5) / max(fwidth(color.a), 1e-4) + 0.5; // An edge one pixel wide.
    }
    if (coverage <= 0.0) {
        discard;
    }
    fragment = vec4(fogged(vec4(color.rgb, 1.0)).rgb, min(coverage, 1.0));
}
