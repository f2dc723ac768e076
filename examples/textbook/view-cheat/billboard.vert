#version 330 core
// A model-view matrix's first columns say where the model's right and up point
// on screen. Overwrite them, and the quad lies in the plane of the screen.

uniform mat4 projection;
uniform mat4 modelView;
uniform int kind; // 0 spherical, 1 cylindrical, 2 axial
uniform vec2 size, anchor;
uniform float spin;
uniform vec4 color;

out vec2 uv;
out vec4 tint;

void main() {
    mat4 cheat = modelView;
    cheat[0].xyz = vec3(1.0, 0.0, 0.0);
    if (kind == 0) {
        // A cylindrical one keeps this column, the world's up. That is why it
        // shears when the camera rolls: right and up are not perpendicular.
        cheat[1].xyz = vec3(0.0, 1.0, 0.0);
    } else if (kind == 2) {
        // The cheat has no axial form. In view space the eye is at the origin.
        bool orthographic = projection[2].w == 0.0;
        vec3 toEye = orthographic ? vec3(0.0, 0.0, 1.0) : -cheat[3].xyz;
        vec3 right = cross(cheat[1].xyz, toEye);
        // Seen along its axis that is zero, and normalize would give NaN.
        if (dot(right, right) > 1e-10 * dot(toEye, toEye)) {
            cheat[0].xyz = normalize(right);
        }
    }

    // Vertices 0 to 3 become (0,0) (1,0) (0,1) (1,1). Size comes before spin.
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    vec2 offset = (corner - anchor) * size;
    offset = offset * cos(spin) + vec2(-offset.y, offset.x) * sin(spin);
    gl_Position = projection * cheat * vec4(offset, 0.0, 1.0);

    uv = vec2(corner.x, 1.0 - corner.y); // The texture's first row is its top.
    tint = color;
}
