// The flat impostor. Its rays are parallel, so where they meet each view's picture can be interpolated.
#include "impostor.glsl"

out vec2 firstPoint, secondPoint, thirdPoint;
flat out vec4 viewPath;

// Returns two points on the grid of baked views, in xy and zw. Each pixel takes a dithered point between the two and
// shows the view nearest to that, so one view dissolves into the next.
// With fades by time, the points are the directions to the eye now and a moment ago. They meet when the eye rests,
// and then only one view shows. Otherwise they lie a little to each side of the present direction.
vec4 pathThroughViews() {
    vec2 now = viewSquare * (viewCount - 1.0);
    if (!fadesInTime || toEarlierEye == vec3(0.0)) {
        return now.xyxy + vec4(-0.04, -0.04, 0.04, 0.04) * float(!fadesInTime);
    }
    vec3 earlier = inverse(mat3(modelX, modelY, modelZ)) * (toEarlierEye + (orthographic ? cameraBack : -centreFromEye));
    return vec4(now, squareFromDirection(earlier, (flags & WHOLE_SPHERE_BIT) != 0u) * (viewCount - 1.0));
}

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
    viewPath = pathThroughViews();
}
