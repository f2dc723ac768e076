// Two triangles for each tile of the picture. A tile with no glow in it, as most are, gets no area.
uniform sampler2D glow;
uniform vec2 tiles;

out vec2 place;

void main() {
    vec2 tile = vec2(gl_VertexID / 6 % int(tiles.x), gl_VertexID / 6 / int(tiles.x));
    int corner = gl_VertexID % 6 < 3 ? gl_VertexID % 6 : gl_VertexID % 6 - 2;
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 4; ++i) {
        sum += textureLod(glow, (tile + vec2(i & 1, i >> 1)) / tiles, 0.0).rgb;
    }
    place = (tile + (sum.r + sum.g + sum.b > 0.002 ? vec2(corner & 1, corner >> 1) : vec2(0.0))) / tiles;
    gl_Position = vec4(2.0 * place - 1.0, 0.0, 1.0);
}
