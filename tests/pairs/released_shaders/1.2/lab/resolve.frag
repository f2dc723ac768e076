// Averages a pixel's samples in linear light. Before OpenGL 4.4, a blit need not.
uniform sampler2DMS samples;
uniform int count;

out vec4 fragment;

void main() {
    fragment = vec4(0.0);
    for (int i = 0; i < count; ++i) {
        fragment += texelFetch(samples, ivec2(gl_FragCoord.xy), i) / float(count);
    }
}
