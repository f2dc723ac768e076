// Keeps what is nearly as bright as the picture can hold: the cores of lasers and flames.
uniform sampler2D picture;
uniform vec2 texel;

in vec2 ndc;
out vec4 fragment;

void main() {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 4; ++i) {
        vec3 color = textureLod(picture, 0.5 * ndc + 0.5 + (vec2(i & 1, i >> 1) - 0.5) * 0.5 * texel, 0.0).rgb;
        color /= max(max(color.r, color.g), max(color.b, 1.0)); // Before tone mapping it may be far above 1.
        sum += color * color * smoothstep(0.8, 1.0, max(color.r, max(color.g, color.b)));
    }
    fragment = vec4(0.25 * sum, 1.0);
}
