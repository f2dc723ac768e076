#version 330 core
// Instancing: the same four vertices are drawn again for each point.
layout(location = 0) in vec4 point;
uniform mat4 view;
uniform mat4 projection;
out vec2 corner;

void main() {
    corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    // In view space, x and y are the camera's right and up.
    gl_Position = projection * (view * vec4(point.xyz, 1.0) + vec4((corner - 0.5) * point.w, 0.0, 0.0));
}
