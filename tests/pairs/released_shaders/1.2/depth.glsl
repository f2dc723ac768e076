// Reads the depth of the host's solids, whatever the conventions of its depth buffer.

uniform sampler2D solidDepth;
uniform vec4 viewZFromWindow; // Two rows of the inverse of viewport, depth range and projection together.
uniform vec4 viewWFromWindow;
uniform float depthSign;      // -1 if near is greatest.

// From a pixel and its depth in the window to the distance along the view.
float depthAlongView(vec2 pixel, float depth) {
    vec4 window = vec4(pixel, depth, 1.0);
    return -dot(viewZFromWindow, window) / max(dot(viewWFromWindow, window), 1e-20);
}

// The same for a depth buffer's value. A cleared buffer is infinitely far.
float viewDepth(vec2 pixel, float depth) {
    bool cleared = depthSign > 0.0 ? depth >= 1.0 : depth <= 0.0;
    return cleared ? 1e30 : depthAlongView(pixel, depth);
}
