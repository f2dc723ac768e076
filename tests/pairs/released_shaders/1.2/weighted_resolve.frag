// Lays the weighted average of a pixel's layers over the picture, premultiplied.
uniform sampler2D weightedColor;
uniform sampler2D weightedAlpha;
uniform sampler2D addedLight;

out vec4 fragment;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 sum = texelFetch(weightedColor, pixel, 0);
    vec3 average = sum.rgb / max(texelFetch(weightedAlpha, pixel, 0).r, 1e-30);
    float hidden = 1.0 - sum.a;
    fragment = vec4(average * hidden + texelFetch(addedLight, pixel, 0).rgb, hidden);
    if (fragment == vec4(0.0)) {
        discard; // So that a host's stencil marks only what was drawn.
    }
}
