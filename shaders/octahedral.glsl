// Where an octahedral impostor (Brucks, 2018) keeps the view from each direction. The baker's side of this is
// impostorView, in src/billboard/common/octahedral.hpp.
//
// Directions are flattened onto an octahedron: p = d.xz / (|d.x| + |d.y| + |d.z|). For a hemisphere, the diamond
// that this gives is turned to fill a square. For a whole sphere, the lower half is folded out to its corners.
// The views lie at the nodes of a grid on the square. The three round a direction are blended by its barycentric
// weights, which change smoothly, so nothing pops.

vec2 folded(vec2 p) { return (1.0 - abs(p.yx)) * (2.0 * step(0.0, p) - 1.0); }

vec2 squareFromDirection(vec3 d, bool wholeSphere) {
    vec2 p = d.xz / max(abs(d.x) + (wholeSphere ? abs(d.y) : max(d.y, 0.0)) + abs(d.z), 1e-9);
    p = !wholeSphere ? vec2(p.x + p.y, p.x - p.y) : d.y < 0.0 ? folded(p) : p;
    return clamp(0.5 * p + 0.5, 0.0, 1.0);
}

// The columns are the view's right, up and back.
mat3 viewAt(vec2 node, float count, bool wholeSphere) {
    vec2 square = node / (count - 1.0);
    vec2 p = wholeSphere ? 2.0 * square - 1.0 : vec2(square.x + square.y - 1.0, square.x - square.y);
    float y = 1.0 - abs(p.x) - abs(p.y);
    p = wholeSphere && y < 0.0 ? folded(p) : p;
    vec3 back = normalize(vec3(p.x, y, p.y));
    vec3 right = dot(back.xz, back.xz) < 1e-10 ? vec3(1.0, 0.0, 0.0) : normalize(vec3(back.z, 0.0, -back.x));
    return mat3(right, cross(back, right), back);
}

struct NearestViews {
    vec2 first, second, third; // Nodes of the grid.
    vec3 weights;
};

NearestViews viewsRound(vec2 square, float count) {
    vec2 grid = square * (count - 1.0);
    vec2 node = min(floor(grid), count - 2.0);
    vec2 part = grid - node;
    return NearestViews(node, node + (part.x > part.y ? vec2(1.0, 0.0) : vec2(0.0, 1.0)), node + 1.0,
                        vec3(1.0 - max(part.x, part.y), abs(part.x - part.y), min(part.x, part.y)));
}

// Takes a ray into a view's space, and keeps it from grazing the view's picture.
void intoView(mat3 view, inout vec3 start, inout vec3 ray) {
    start = start * view;
    ray = ray * view;
    ray.z = min(ray.z, -0.1 * length(ray));
}
