uniform sampler2D glow;
uniform float strength;

in vec2 place;
out vec4 fragment;

void main() { fragment = vec4(max(textureLod(glow, place, 0.0).rgb - 0.001, 0.0) * strength, 0.0); }
