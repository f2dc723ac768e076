in vec4 lineColor;
out vec4 fragment;

void main() {
    fragment = lineColor;
}
