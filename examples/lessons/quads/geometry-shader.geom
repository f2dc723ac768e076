#version 330 core
// A geometry shader turns each point into four vertices. WebGL and Metal have none.
layout(points) in;
layout(triangle_strip, max_vertices = 4) out;
uniform mat4 projection;
in float width[];
out vec2 corner;

void main() {
    for (int i = 0; i < 4; ++i) {
        corner = vec2(i & 1, i >> 1);
        gl_Position = projection * (gl_in[0].gl_Position + vec4((corner - 0.5) * width[0], 0.0, 0.0));
        EmitVertex();
    }
}
