#version 330 core
// Each billboard is one instance. Its four corners start at its position, and
// are pushed out along a right and an up vector.

layout(location = 0) in int kind; // 0 spherical, 1 cylindrical, 2 axial
layout(location = 1) in vec3 position;
layout(location = 2) in vec2 size;
layout(location = 3) in vec3 axis;
layout(location = 4) in vec2 anchor;
layout(location = 5) in float spin;
layout(location = 6) in vec4 color;
uniform mat4 viewProjection;
uniform mat4 camera; // Its columns: the camera's right, up, back and position.
uniform bool orthographic;
out vec2 uv;
out vec4 tint;

void main() {
    // A spherical one simply borrows the camera's own directions.
    vec3 right = camera[0].xyz;
    vec3 up = camera[1].xyz;
    if (kind != 0) {
        // The others keep an axis. A tree may face the screen's plane, but a
        // laser must face the eye itself, or off-centre it would look thin.
        up = kind == 1 ? vec3(0.0, 1.0, 0.0) : axis;
        bool facesEye = kind == 2 && !orthographic;
        vec3 toEye = facesEye ? camera[3].xyz - position : camera[2].xyz;
        vec3 across = cross(up, toEye);
        // Seen along the axis that is zero, and normalize would give NaN.
        if (dot(across, across) > 1e-10 * dot(toEye, toEye)) {
            right = normalize(across);
        }
    }

    // Vertices 0 to 3 become (0,0) (1,0) (0,1) (1,1). Size comes before spin.
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    vec2 offset = (corner - anchor) * size;
    offset = offset * cos(spin) + vec2(-offset.y, offset.x) * sin(spin);
    vec3 world = position + right * offset.x + up * offset.y;
    gl_Position = viewProjection * vec4(world, 1.0);

    uv = vec2(corner.x, 1.0 - corner.y); // The texture's first row is its top.
    tint = color;
}
