// Starts a scaled layer: clear, with a small copy of the depth buffer.
#include "depth.glsl"

out vec4 fragment;

void main() {
    gl_FragDepth = shrunkDepth(gl_FragCoord.xy);
    fragment = vec4(0.0);
}
