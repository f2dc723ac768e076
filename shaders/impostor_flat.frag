// The flat impostor, which has no depth map. Each pixel reads one of the three views, as often as its weight says.
#include "impostor_surface.glsl"

uniform bool casting;

in vec2 firstPoint, secondPoint, thirdPoint;

void main() {
    NearestViews views = viewsRound(viewSquare, viewCount);
    float pick = casting ? 0.5 : dither();
    bool first = pick < views.weights.x;
    bool second = pick < views.weights.x + views.weights.y;
    vec2 node = first ? views.first : second ? views.second : views.third;
    vec2 point = first ? firstPoint : second ? secondPoint : thirdPoint;
    vec3 normal = HAS_TINT ? surfaceAt(node, point).xyz : vec3(0.0);
    finish(Hit(colorAt(node, point), emissionAt(node, point), normal, rayStart), wholeSunlight);
}
