// One square that follows the camera. Positions are measured from the eye.
uniform mat4 clipFromWorld;
uniform float height;
uniform float reach;

out vec2 place;

void main() {
    place = (vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0) * reach;
    gl_Position = clipFromWorld * vec4(place.x, height, place.y, 1.0);
}
