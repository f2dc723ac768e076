// Two triangles for each tile of the small picture. A draw is for the tiles at depth edges or for the others, and
// gives the rest no area.
uniform bool atEdges;
uniform sampler2D edges;
uniform int tileSide;
uniform vec4 usedTiles; // The first and the count, each way.
uniform float ySign;
uniform sampler2D smallColor;

out vec2 place; // From 0 to 1 across the picture.

void main() {
    int across = int(usedTiles.z);
    ivec2 tile = ivec2(usedTiles.xy) + ivec2(gl_VertexID / 6 % across, gl_VertexID / 6 / across);
    int corner = gl_VertexID % 6 < 3 ? gl_VertexID % 6 : gl_VertexID % 6 - 2;
    bool wanted = (texelFetch(edges, tile, 0).r > 0.5) == atEdges;
    ivec2 texel = (tile + (wanted ? ivec2(corner & 1, corner >> 1) : ivec2(0))) * tileSide;
    place = min(vec2(texel) / vec2(textureSize(smallColor, 0)), 1.0);
    gl_Position = vec4((2.0 * place - 1.0) * vec2(1.0, ySign), 0.5, 1.0);
}
