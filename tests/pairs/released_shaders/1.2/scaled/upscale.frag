// Depth-aware upsampling. At the edge of a solid, a bilinear read would smear smoke over it and leave a halo round
// it. So this gives more weight to the small picture's texels whose depth is like this pixel's.
#include "scaled/sizes.glsl"

uniform sampler2D smallColor;
uniform sampler2D smallDepth;

in vec2 place;
out vec4 fragment;

// The gentler of the two sides, since the other may be an edge.
float slopeAlong(vec2 side, float here) {
    return min(abs(solidDepthAt(gl_FragCoord.xy + side) - here), abs(solidDepthAt(gl_FragCoord.xy - side) - here));
}

void main() {
    vec2 point = place * smallSize - 0.5;
    vec2 part = fract(point);
    float here = solidDepthAt(gl_FragCoord.xy);
    float hereInView = viewDepth(point, here);
    // Sloping ground differs by this much within the texels' reach, and is no edge.
    float slack = 1.6 * dot(vec2(slopeAlong(vec2(1.0, 0.0), here), slopeAlong(vec2(0.0, 1.0), here)), targetViewport.zw / smallSize);
    vec4 sum = vec4(0.0);
    float total = 0.0;
    for (int i = 0; i < 4; ++i) {
        ivec2 side = ivec2(i & 1, i >> 1);
        ivec2 texel = clamp(ivec2(floor(point)) + side, ivec2(0), ivec2(smallSize) - 1);
        float there = texelFetch(smallDepth, texel, 0).r;
        float thereInView = abs(there - here) <= slack ? hereInView : viewDepth(point, there);
        float unlike = abs(thereInView - hereInView) / max(max(abs(thereInView), abs(hereInView)), 1e-9);
        vec2 near = mix(1.0 - part, part, vec2(side)) + 0.003;
        float weight = near.x * near.y / (1e-5 + unlike * unlike);
        sum += texelFetch(smallColor, texel, 0) * weight;
        total += weight;
    }
    fragment = sum / total;
    if (fragment == vec4(0.0)) {
        discard; // So that a host's stencil marks only what was drawn.
    }
}
