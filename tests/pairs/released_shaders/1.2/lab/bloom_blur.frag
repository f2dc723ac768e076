// A Gaussian along `texel`. Each read falls between two texels, and so takes both.
uniform sampler2D picture;
uniform vec2 texel;

in vec2 ndc;
out vec4 fragment;

vec4 pair(float texels) {
    return textureLod(picture, 0.5 * ndc + 0.5 + texels * texel, 0.0) + textureLod(picture, 0.5 * ndc + 0.5 - texels * texel, 0.0);
}

void main() { fragment = 0.1135 * pair(0.0) + 0.3162 * pair(1.3846) + 0.0703 * pair(3.2308); }
