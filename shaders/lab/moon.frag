// A crescent: one disc, less another a little to the side that is away from the sun. It is added to the sky.
in vec3 offset;
flat in vec3 towardSun;
out vec4 fragment;

void main() {
    vec3 fromShade = offset + 0.48 * towardSun;
    float disc = clamp(14.0 - 14.0 * dot(offset, offset), 0.0, 1.0);
    fragment = vec4(vec3(disc * clamp(5.0 * dot(fromShade, fromShade) - 4.2, 0.04, 0.8)), 0.0);
}
