#version 330 core
// The CPU has done the turn: see modelMatrix in billboards.cpp. This shader is
// the one that any mesh would use, and does not know that it draws a billboard.

uniform mat4 viewProjection;
uniform mat4 model;
uniform vec4 color;

out vec2 uv;
out vec4 tint;

void main() {
    // Vertices 0 to 3 become (0,0) (1,0) (0,1) (1,1): a square, as a strip.
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);

    vec4 world = model * vec4(corner, 0.0, 1.0);
    gl_Position = viewProjection * world;

    uv = vec2(corner.x, 1.0 - corner.y); // The texture's first row is its top.
    tint = color;
}
