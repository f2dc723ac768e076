// A crescent: one disc, less another a little to its side. It is added to the sky.
in vec3 offset;
out vec4 fragment;

void main() {
    vec3 fromShade = offset - vec3(-0.42, 0.24, -0.02);
    float disc = clamp(14.0 - 14.0 * dot(offset, offset), 0.0, 1.0);
    fragment = vec4(vec3(disc * clamp(5.0 * dot(fromShade, fromShade) - 4.2, 0.04, 0.8)), 0.0);
}
