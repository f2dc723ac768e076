#version 330 core
// As quad.frag, but a point has no corners to interpolate between.
out vec4 fragment;

void main() {
    float glow = max(1.0 - 2.0 * distance(gl_PointCoord, vec2(0.5)), 0.0);
    fragment = vec4(0.5, 0.22, 0.08, 0.0) * glow;
}
