// Reads the depth of the host's solids, whatever the conventions of its depth buffer.

uniform sampler2D solidDepth;
uniform vec4 viewZFromWindow; // Two rows of the inverse of viewport, depth range and projection together.
uniform vec4 viewWFromWindow;
uniform float depthSign;      // -1 if near is greatest.

// From a pixel and a depth buffer's value to the distance along the view. A cleared buffer is infinitely far.
float viewDepth(vec2 pixel, float depth) {
    vec4 window = vec4(pixel, depth, 1.0);
    bool cleared = depthSign > 0.0 ? depth >= 1.0 : depth <= 0.0;
    return cleared ? 1e30 : -dot(viewZFromWindow, window) / max(dot(viewWFromWindow, window), 1e-20);
}
