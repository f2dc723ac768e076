// A small quad round the moon, at the far plane, so that the rest of the sky does not pay for it.
uniform mat4 clipFromWorld;
uniform vec3 sunDirection;

out vec3 offset; // From the moon's centre, in its radii.
flat out vec3 towardSun; // In the plane of its disc.

void main() {
    const vec3 CENTRE = vec3(0.2686, 0.3972, -0.8775);
    vec3 right = normalize(cross(CENTRE, vec3(0.0, 1.0, 0.0)));
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    offset = corner.x * right + corner.y * cross(right, CENTRE);
    vec3 across = sunDirection - CENTRE * dot(sunDirection, CENTRE);
    towardSun = across / max(length(across), 1e-4);
    gl_Position = (clipFromWorld * vec4(CENTRE + 0.03 * offset, 1.0)).xyww;
}
