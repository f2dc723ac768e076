#version 330 core
// Hands each point to geometry-shader.geom, in view space.
layout(location = 0) in vec4 point;
uniform mat4 view;
out float width;

void main() {
    gl_Position = view * vec4(point.xyz, 1.0);
    width = point.w;
}
