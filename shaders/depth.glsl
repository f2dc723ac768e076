// Reads the copy of the host's depth buffer, whatever its conventions.

uniform sampler2D solidDepth;
uniform vec4 viewZFromWindow; // Two rows of the inverse of viewport, depth range and projection together.
uniform vec4 viewWFromWindow;
uniform float depthSign;      // -1 if near is greatest.
uniform vec4 viewport;        // What is being drawn to, and the host's. They differ in a scaled layer.
uniform vec4 targetViewport;

// From a pixel and a depth buffer's value to the distance along the view. A cleared buffer is infinitely far.
float viewDepth(vec2 pixel, float depth) {
    vec4 window = vec4(pixel, depth, 1.0);
    bool cleared = depthSign > 0.0 ? depth >= 1.0 : depth <= 0.0;
    return cleared ? 1e30 : -dot(viewZFromWindow, window) / max(dot(viewWFromWindow, window), 1e-20);
}

float solidDepthAt(vec2 targetPixel) {
    return texelFetch(solidDepth, ivec2(clamp(targetPixel, targetViewport.xy, targetViewport.xy + targetViewport.zw - 0.5)), 0).r;
}

// The depth for a texel of a scaled layer: by turns the nearest and the farthest of the pixels that it covers,
// as on a chessboard, so that both sides of an edge have a texel close by.
float shrunkDepth(vec2 texel) {
    vec2 scale = targetViewport.zw / viewport.zw;
    vec2 centre = targetViewport.xy + texel * scale;
    vec2 reach = 0.5 * scale - 0.49;
    vec4 depths = vec4(solidDepthAt(centre - reach), solidDepthAt(centre + reach),
                       solidDepthAt(centre + vec2(reach.x, -reach.y)), solidDepthAt(centre - vec2(reach.x, -reach.y)));
    vec2 low = min(depths.xy, depths.zw);
    vec2 high = max(depths.xy, depths.zw);
    return ((int(texel.x) + int(texel.y)) & 1) == 0 ? min(low.x, low.y) : max(high.x, high.y);
}
