// The flat impostor. Its rays are parallel, so where they meet each view's picture can be interpolated.
#include "impostor.glsl"

out vec2 firstPoint, secondPoint, thirdPoint;

vec2 pointIn(vec2 node, vec3 ray) {
    vec3 start = rayStart;
    intoView(viewAt(node, viewCount, (flags & WHOLE_SPHERE_BIT) != 0u), start, ray);
    return start.xy - ray.xy * (start.z / ray.z);
}

void main() {
    vec3 ray;
    vec4 caster;
    float biasShift;
    emitImpostor(true, ray, caster, biasShift);
    NearestViews views = viewsRound(viewSquare, viewCount);
    firstPoint = pointIn(views.first, ray);
    secondPoint = pointIn(views.second, ray);
    thirdPoint = pointIn(views.third, ray);
}
