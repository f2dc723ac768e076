// The flat impostor, which has no depth map. Each pixel reads one of the three nearest views.
#include "impostor_surface.glsl"

uniform bool casting;

in vec2 firstPoint, secondPoint, thirdPoint;

void main() {
    NearestViews views = viewsRound(viewSquare, viewCount);
    float pick = casting ? 0.5 : dither();
    // One view shows alone, but for a narrow band of directions where it dissolves into the next. Wider, and a tree
    // would show two trunks.
    vec3 weights = max(views.weights - max(views.weights.x, max(views.weights.y, views.weights.z)) + 0.06, 0.0);
    weights /= weights.x + weights.y + weights.z;
    bool first = pick < weights.x;
    bool second = pick < weights.x + weights.y;
    vec2 node = first ? views.first : second ? views.second : views.third;
    vec2 point = first ? firstPoint : second ? secondPoint : thirdPoint;
    vec3 normal = HAS_TINT ? surfaceAt(node, point).xyz : vec3(0.0);
    finish(Hit(colorAt(node, point), emissionAt(node, point), normal, rayStart), wholeSunlight);
}
