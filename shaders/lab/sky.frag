// A gradient from the horizon to the zenith, with a glow low down on one side.
#include "lab/glow.glsl"

uniform mat4 worldFromClip;
uniform vec3 horizon;
uniform vec3 zenith;

in vec2 ndc;
out vec4 fragment;

// A crescent: one disc, less another a little to its side.
float moonAt(vec3 ray) {
    const vec3 CENTRE = vec3(0.2686, 0.3972, -0.8775);
    vec3 offset = (ray - CENTRE) / 0.03;
    vec3 fromShade = offset - vec3(-0.42, 0.24, -0.02);
    return clamp(14.0 - 14.0 * dot(offset, offset), 0.0, 1.0) * clamp(5.0 * dot(fromShade, fromShade) - 4.2, 0.04, 0.8);
}

void main() {
    vec3 ray = normalize((worldFromClip * vec4(ndc, -1.0, 1.0)).xyz);
    float low = 1.0 - max(ray.y, 0.0);
    float low4 = low * low * low * low;
    // Over level ground the glow starts just above the horizon, so that the two meet without a seam.
    vec3 shine = glowAlong(ray) * (HILLS ? 1.0 : clamp(ray.y * 30.0, 0.0, 1.0));
    fragment = vec4(mix(zenith, horizon, low4) + shine + (MOON ? moonAt(ray) : 0.0), 1.0);
}
