// A gradient from the horizon to the zenith, with a glow low down on one side.
uniform mat4 worldFromClip;
uniform vec3 horizon;
uniform vec3 zenith;
uniform vec3 glow;
uniform vec3 glowDirection;

in vec2 ndc;
out vec4 fragment;

void main() {
    vec3 ray = normalize((worldFromClip * vec4(ndc, -1.0, 1.0)).xyz);
    float low = 1.0 - max(ray.y, 0.0);
    float low4 = low * low * low * low;
    float toward = 0.5 + 0.5 * dot(ray, glowDirection);
    float toward4 = toward * toward * toward * toward;
    // The glow starts just above the horizon, so that fogged ground meets the sky without a seam.
    float shine = toward4 * toward4 * low4 * low4 * clamp(ray.y * 30.0, 0.0, 1.0);
    fragment = vec4(mix(zenith, horizon, low4) + glow * shine, 1.0);
}
