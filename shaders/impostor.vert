// An octahedral impostor (Brucks, 2018): a model photographed from a grid of directions, and drawn as one quad.
//
// The upper hemisphere is flattened onto a pyramid, whose base is turned into the unit square:
//     p = d.xz / (|d.x| + |d.y| + |d.z|),    square = (p.x + p.y, p.x - p.y) / 2 + 1/2.
// The views are at the grid's nodes. The three round the eye's direction are blended by its barycentric weights,
// which change smoothly, so nothing pops. src/support/octahedral.hpp has the twin that the baker uses.
#include "facing.glsl"
#include "camera.glsl"
#include "colors.glsl"
#include "fetch.glsl"
#include "atlas.glsl"
#include "sun.glsl"
#define VARYING out
#include "impostor_varyings.glsl"

const float FOG_DEPTH_HIDING = 2.0; // Under 2% of a colour gets through.
const float PARALLEL = 1e6;         // A range, in radii.
const vec3 MODEL_UP = vec3(0.0, 1.0, 0.0);
const vec3 MODEL_RIGHT = vec3(1.0, 0.0, 0.0);

vec2 squareFromDirection(vec3 d) {
    vec2 p = d.xz / max(abs(d.x) + max(d.y, 0.0) + abs(d.z), 1e-9);
    return clamp(vec2(p.x + p.y, p.x - p.y) * 0.5 + 0.5, 0.0, 1.0);
}

// Its columns are the view's right, up and back.
mat3 viewAt(vec2 square) {
    vec2 p = vec2(square.x + square.y - 1.0, square.x - square.y);
    vec3 back = normalize(vec3(p.x, 1.0 - abs(p.x) - abs(p.y), p.y));
    BillboardBasis basis = billboardSpherical(MODEL_UP, back, MODEL_RIGHT);
    return mat3(basis.right, basis.up, back);
}

void intoView(vec2 square, vec3 start, vec3 ray, out vec3 viewStart, out vec3 viewRay) {
    mat3 view = viewAt(square);
    viewStart = start * view;
    viewRay = ray * view;
    viewRay.z = min(viewRay.z, -0.1 * length(ray));
    if (FLAT_IMPOSTORS) {
        viewStart -= viewRay * (viewStart.z / viewRay.z);
    }
}

void chooseViews(float count, vec3 toViewer, vec3 start, vec3 ray) {
    vec2 grid = squareFromDirection(toViewer) * (count - 1.0);
    vec2 node0 = min(floor(grid), count - 2.0);
    vec2 part = grid - node0;
    vec2 node1 = node0 + (part.x > part.y ? vec2(1.0, 0.0) : vec2(0.0, 1.0));
    vec2 node2 = node0 + 1.0;
    weights.xyz = vec3(1.0 - max(part.x, part.y), abs(part.x - part.y), min(part.x, part.y));
    views01 = vec4(node0, node1) / count;
    view2.xyz = vec3(node2, 1.0) / count;
    intoView(node0 / (count - 1.0), start, ray, start0, ray0);
    intoView(node1 / (count - 1.0), start, ray, start1, ray1);
    intoView(node2 / (count - 1.0), start, ray, start2, ray2);
}

// A corner of the quad that holds the model's cylinder, seen from `toViewer` at `range` radii. It passes through
// the centre, so in perspective it must swell to hide the model's near side.
vec3 quadCorner(int frame, vec3 toViewer, float range) {
    vec2 cylinder = frameCylinder(frame).xy;
    float level = length(toViewer.xz);
    vec2 extent = min(vec2(cylinder.x, cylinder.y * level + cylinder.x * abs(toViewer.y)), 1.0);
    float nearest = min(cylinder.x * level + cylinder.y * abs(toViewer.y), 1.0);
    vec2 swell = min(extent * (range / max(range - nearest, 0.05 * range)), range * inversesqrt(max(range * range - 1.0, 0.01)));
    vec2 offset = (2.0 * frameCorner(frame).xy - 1.0) * swell;
    // In parallel rays from an elevation e, a cone of slope k lies under lines of slope k / cos e. Its circles, now
    // ellipses, push them out by radius * (sqrt(1 + (k tan e)^2) - 1).
    vec2 cone = frameCylinder(frame).zw;
    float slope = cone.y / max(level, 1e-3);
    float middle = cone.x + cylinder.x * (sqrt(1.0 + slope * slope * toViewer.y * toViewer.y) - 1.0);
    offset.x = range >= PARALLEL && middle < swell.x ? sign(offset.x) * max(middle + slope * offset.y, 0.0) : offset.x;
    BillboardBasis basis = billboardSpherical(MODEL_UP, toViewer, MODEL_RIGHT);
    return basis.right * offset.x + basis.up * offset.y;
}

void main() {
    Billboard b = fetchBillboard();
    vec4 sphere = frameSphere(b.frame);
    float fogDepth = FLAT_IMPOSTORS && HAS_FOG ? fogDensity * distance(b.position, eye) : 0.0;
    vec2 scale = b.size * unitOf(b) * clamp((FOG_DEPTH_HIDING - fogDepth) / 0.4, 1e-4, 1.0);
    vec3 front = worldFront * cos(b.heading) + cross(WORLD_UP, worldFront) * sin(b.heading);
    mat3 worldFromModel = mat3(cross(WORLD_UP, front) * scale.x, WORLD_UP * scale.y, front * abs(scale.x));
    vec3 centre = b.position + worldFromModel * sphere.xyz;
    worldFromModel *= sphere.w;
    mat3 modelFromWorld = inverse(worldFromModel);

    vec3 modelEye = modelFromWorld * (eye - centre);
    vec3 toViewer = billboardToViewer(vec3(0.0), modelEye, normalize(modelFromWorld * cameraBack), orthographic);
    // With no depth map to follow, diverging rays would land far apart in the three views.
    bool parallel = orthographic || FLAT_IMPOSTORS;
    vec3 start = quadCorner(b.frame, toViewer, parallel ? PARALLEL : max(length(modelEye), 1e-3));
    vec3 ray = parallel ? -toViewer : start - modelEye;
    chooseViews(frameViews(b.frame), toViewer, start, ray);

    vec3 world = centre + worldFromModel * start;
    vec3 worldRay = worldFromModel * ray;
    gl_Position = clipFromWorld * vec4(world, 1.0);
    gl_Position.z += HAS_DEPTH_BIAS ? depthShift(centre, frameDepthBias(b.frame)) : 0.0;
    depthAlongRay = vec4(gl_Position.zw, (clipFromWorld * vec4(worldRay, 0.0)).zw);

    float radius = sphere.w * max(abs(scale.x), abs(scale.y));
    float texelsPerPixel = frameRect(b.frame).z / frameViews(b.frame) * max(pixelSizeAt(centre), 0.0) / (2.0 * radius);
    int level = int(0.5 + log2(max(texelsPerPixel, 1.0)));
    colorRect = levelRect(frameRect(b.frame), frameTail(b.frame), level);
    normalRect = levelRect(frameRect(b.frame + 1), frameTail(b.frame + 1), level);

    // Its own caster is a plane through its centre, across the light. Every point is judged just in front of that.
    shadowPoint = shadowPointOf(world + sunDirection * (dot(sunDirection, centre - world) + 2.0 * shadowTexel));
    shadowAlongRay = mat3(shadowFromWorld) * (worldRay - sunDirection * dot(sunDirection, worldRay));
    vec3 halfHeight = worldFromModel[1] * frameCylinder(b.frame).y;
    modelSun = HAS_SUN ? normalize(modelFromWorld * sunDirection) : vec3(0.0);
    modelSun *= SHADOW_WHOLE ? sunlightAlong(centre, halfHeight, centre, sunDirection) : 1.0;

    vec2 fade = frameNearFade(b.frame);
    weights.w = clamp((distance(centre, eye) - fade.x) / max(fade.y - fade.x, 1e-9), 0.0, 1.0);
    view2.w = hazeAt(centre);
    vec3 color = (LINEAR_LIGHT ? linearFromSrgb(b.color.rgb) : b.color.rgb) * frameBrightness(b.frame);
    tint = SHADE_TEXTURED ? vec4(color, b.color.a) : diagnosticColor(b, 0.0);
}
