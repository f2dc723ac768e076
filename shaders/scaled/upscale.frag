// Lays a scaled layer over the picture. At an edge, a plain bilinear read would smear smoke over the solid and a
// hole round it. So there each of the four texels counts only as far as its depth is like this pixel's.
#include "depth.glsl"

uniform sampler2D smallColor;
uniform sampler2D smallDepth;

in vec2 place;
out vec4 fragment;

vec4 byDepth() {
    vec2 point = place * viewport.zw - 0.5;
    vec2 part = fract(point);
    float here = viewDepth(point, solidDepthAt(gl_FragCoord.xy));
    vec4 sum = vec4(0.0);
    float total = 0.0;
    for (int i = 0; i < 4; ++i) {
        ivec2 side = ivec2(i & 1, i >> 1);
        ivec2 texel = clamp(ivec2(floor(point)) + side, ivec2(0), ivec2(viewport.zw) - 1);
        float there = viewDepth(point, texelFetch(smallDepth, texel, 0).r);
        float unlike = abs(there - here) / max(max(abs(there), abs(here)), 1e-9);
        vec2 near = mix(1.0 - part, part, vec2(side)) + 0.01;
        float weight = near.x * near.y / (1e-4 + unlike * unlike);
        sum += texelFetch(smallColor, texel, 0) * weight;
        total += weight;
    }
    return sum / total;
}

void main() {
    fragment = AT_EDGES ? byDepth() : textureLod(smallColor, place, 0.0);
    if (fragment == vec4(0.0)) {
        discard; // So that a host's stencil marks only what was drawn.
    }
}
