#version 330 core
// Grass in the wind. Use it in place of billboard.vert in examples/textbook/vertex-shader,
// and set `time` and `wind` in each frame. The billboards themselves never change.
layout(location = 1) in vec3 position; // Of its foot.
layout(location = 2) in vec2 size;
layout(location = 6) in vec4 color;
uniform mat4 viewProjection;
uniform mat4 camera;
uniform float time; // Seconds.
uniform float wind; // The most that the top moves, as a share of the height.
out vec2 uv;
out vec4 tint;

void main() {
    // A cylindrical billboard: the camera's right, and the world's up.
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    vec3 world = position + camera[0].xyz * (corner.x - 0.5) * size.x;
    world.y += corner.y * size.y;

    // The position is in the phase, so each gust is a wave that crosses the field.
    float gust = 0.5 + 0.5 * sin(2.0 * time - 0.8 * position.x + sin(position.z));
    // corner.y is 0 at the foot, which so stays in the ground.
    world.x += wind * gust * corner.y * size.y;

    gl_Position = viewProjection * vec4(world, 1.0);
    uv = vec2(corner.x, 1.0 - corner.y);
    tint = color;
}
