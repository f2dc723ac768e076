#version 330 core
// Vertex pulling: there are no attributes. A vertex's number says which point
// it belongs to, and which corner of its two triangles it is.
uniform sampler2D points;
uniform mat4 view;
uniform mat4 projection;
out vec2 corner;

void main() {
    int index = gl_VertexID / 6;
    int vertex = gl_VertexID % 6 < 3 ? gl_VertexID % 6 : 6 - gl_VertexID % 6; // 0 1 2, 3 2 1
    vec4 point = texelFetch(points, ivec2(index % 1024, index / 1024), 0);
    corner = vec2(vertex & 1, vertex >> 1);
    gl_Position = projection * (view * vec4(point.xyz, 1.0) + vec4((corner - 0.5) * point.w, 0.0, 0.0));
}
