#include "surface.glsl"

out vec4 fragment;

void main() {
    vec4 texel = spriteTexel();
    vec4 color = vec4(texel.rgb / max(texel.a, 1e-3), texel.a) * (HAS_TINT ? tint : vec4(1.0));
    float coverage = cutoutCoverage(color.a, nearFade(fromEye, extras.zw));
    if (coverage <= 0.0) {
        discard;
    }
    fragment = vec4(fogged(shadowed(vec4(color.rgb, 1.0))).rgb, coverage);
}
