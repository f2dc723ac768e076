// Clears the small picture, and gives it a depth buffer. Its texels take by turns the nearest and the farthest of
// the pixels that they cover, as on a chessboard, so that both sides of an edge have a texel close by.
#include "scaled/sizes.glsl"

out vec4 fragment;

void main() {
    vec2 scale = targetViewport.zw / smallSize;
    vec2 centre = targetViewport.xy + gl_FragCoord.xy * scale;
    vec2 reach = 0.5 * scale - 0.49;
    vec4 depths = vec4(solidDepthAt(centre - reach), solidDepthAt(centre + reach),
                       solidDepthAt(centre + vec2(reach.x, -reach.y)), solidDepthAt(centre - vec2(reach.x, -reach.y)));
    vec2 low = min(depths.xy, depths.zw);
    vec2 high = max(depths.xy, depths.zw);
    gl_FragDepth = ((int(gl_FragCoord.x) + int(gl_FragCoord.y)) & 1) == 0 ? min(low.x, low.y) : max(high.x, high.y);
    fragment = vec4(0.0);
}
