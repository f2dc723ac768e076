#version 330 core
// Point sprites: one vertex, which the rasteriser makes into a square. It cannot
// spin or stretch, its size has a limit, and some drivers drop all of it once its
// centre leaves the screen.
layout(location = 0) in vec4 point;
uniform mat4 view;
uniform mat4 projection;
uniform float viewportHeight;

void main() {
    gl_Position = projection * view * vec4(point.xyz, 1.0);
    gl_PointSize = point.w * projection[1][1] * 0.5 * viewportHeight / gl_Position.w;
}
