out vec4 fragment;

void main() {
    fragment = vec4(0.0, 0.0, 0.0, TARGET_ENCODES ? 0.87 : 0.6);
}
