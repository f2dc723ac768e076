// The flat impostor, which has no depth map. Each pixel reads one of the three nearest views.
#include "impostor_surface.glsl"

in vec2 firstPoint, secondPoint, thirdPoint;
flat in vec4 viewPath;

void main() {
    NearestViews views = viewsRound(viewSquare, viewCount);
    vec2 place = mix(viewPath.xy, viewPath.zw, casting ? 0.5 : dither());
    vec3 away = vec3(distance(place, views.first), distance(place, views.second), distance(place, views.third));
    bool first = away.x <= min(away.y, away.z);
    bool second = away.y <= away.z;
    vec2 node = first ? views.first : second ? views.second : views.third;
    vec2 point = first ? firstPoint : second ? secondPoint : thirdPoint;
    vec3 normal = HAS_TINT ? surfaceAt(node, point).xyz : vec3(0.0);
    finish(Hit(colorAt(node, point), emissionAt(node, point), normal, vec3(0.0)), rayStart, wholeSunlight);
}
