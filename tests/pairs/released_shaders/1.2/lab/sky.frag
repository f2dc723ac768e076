// A gradient from the horizon to the zenith, with a glow low down on one side.
#include "lab/glow.glsl"

uniform mat4 worldFromClip;
uniform vec3 horizon;
uniform vec3 zenith;

in vec2 ndc;
out vec4 fragment;

void main() {
    vec3 ray = normalize((worldFromClip * vec4(ndc, -1.0, 1.0)).xyz);
    float low = 1.0 - max(ray.y, 0.0);
    float low4 = low * low * low * low;
    // Over level ground the glow starts just above the horizon, so that the two meet without a seam.
    vec3 shine = glowAlong(ray) * (HILLS ? 1.0 : clamp(ray.y * 30.0, 0.0, 1.0));
    fragment = vec4(mix(zenith, horizon, low4) + shine, 1.0);
}
