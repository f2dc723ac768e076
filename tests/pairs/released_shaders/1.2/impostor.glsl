// The vertex work of an impostor: a model photographed from many directions, and drawn as one quad.
#include "vertex.glsl"
#include "octahedral.glsl"
#define VARYING out
#include "impostor_varyings.glsl"

uniform vec3 toStereoEye; // From the eye that the quad faces to the one that draws it, or zero.

const float PARALLEL = 1e6; // A distance, in radii, at which rays count as parallel.
const vec3 MODEL_UP = vec3(0.0, 1.0, 0.0);
const vec3 MODEL_RIGHT = vec3(1.0, 0.0, 0.0);

// A corner of the quad that holds the model's cylinder, seen from `toViewer` at `range` radii. It passes through
// the centre, so in perspective it must swell to hide the model's near side.
vec3 cornerRound(int frame, vec3 toViewer, float range) {
    vec2 cylinder = frameCylinder(frame);
    float level = length(toViewer.xz);
    vec2 extent = min(vec2(cylinder.x, cylinder.y * level + cylinder.x * abs(toViewer.y)), 1.0);
    float nearest = min(cylinder.x * level + cylinder.y * abs(toViewer.y), 1.0);
    vec2 swell = min(extent * (range / max(range - nearest, 0.05 * range)), range * inversesqrt(max(range * range - 1.0, 0.01)));
    vec2 offset = (2.0 * quadCorner() - 1.0) * swell;
    // In parallel rays from an elevation e, a cone of slope k lies under lines of slope k / cos e. Its circles, now
    // ellipses, push them out by radius * (sqrt(1 + (k tan e)^2) - 1).
    vec2 cone = frameCone(frame);
    float slope = cone.y / max(level, 1e-3);
    float middle = cone.x + cylinder.x * (sqrt(1.0 + slope * slope * toViewer.y * toViewer.y) - 1.0);
    offset.x = range >= PARALLEL && middle < swell.x ? sign(offset.x) * max(middle + slope * offset.y, 0.0) : offset.x;
    BillboardBasis basis = billboardSpherical(MODEL_UP, toViewer, MODEL_RIGHT);
    return basis.right * offset.x + basis.up * offset.y;
}

// A hemisphere has no views from below, and rays from there would find holes in the level ones. So the model is
// sheared until its level view looks at the viewer, which leaves its trunk in place. Past 35 degrees it turns too.
mat3 towardLevelView(vec3 toViewer) {
    const float MOST_SHEAR = 0.61;
    vec3 right = billboardRight(MODEL_UP, toViewer, MODEL_RIGHT);
    vec3 level = cross(right, MODEL_UP);
    float below = asin(min(-toViewer.y, 1.0));
    float turn = max(below - MOST_SHEAR, 0.0);
    return mat3(right, MODEL_UP * cos(turn) + level * sin(turn), toViewer / cos(below - turn)) * transpose(mat3(right, MODEL_UP, level));
}

// Sets gl_Position and the shared varyings. Also gives the direction of this vertex's ray in the model's space, the
// plane of its shadow's caster, and what the depth bias added to clip z.
void emitImpostor(bool isFlat, out vec3 ray, out vec4 caster, out float biasShift) {
    Billboard b = fetchBillboard();
    bool handedOver = styleIs(b, HANDS_OVER_BIT);
    int frame = handedOver ? linkedFrame(b) : b.frame;

    // Place the model.
    vec4 sphere = frameSphere(frame);
    float fogDepth = isFlat ? fogDensity * distance(b.position, eye) : 0.0;
    vec2 scale = b.size * b.scale / (handedOver ? frameCardSize(b.frame) * (HAS_VERTEX_EXTRAS ? frameShape(b.frame) : vec2(1.0)) : vec2(1.0));
    scale *= clamp((FOG_DEPTH_HIDING - fogDepth) / (FOG_DEPTH_HIDING - FOG_DEPTH_SHRINKING), 1e-4, 1.0);
    vec3 front = worldFront * cos(b.heading) + cross(WORLD_UP, worldFront) * sin(b.heading);
    mat3 worldFromModel = mat3(cross(WORLD_UP, front) * scale.x, WORLD_UP * scale.y, front * abs(scale.x));
    vec3 centre = b.position + worldFromModel * sphere.xyz;
    worldFromModel *= sphere.w;
    mat3 modelFromWorld = inverse(worldFromModel);
    modelSun = modelFromWorld * sunDirection * (abs(scale.x) * sphere.w);
    normalScale = scale.x / scale.y;
    vec3 halfHeight = worldFromModel[1] * frameCylinder(frame).y;

    // Find the views, and the quad.
    vec3 modelEye = orthographic ? normalize(modelFromWorld * cameraBack) : modelFromWorld * (eye - centre);
    vec3 toViewer = billboardToViewer(vec3(0.0), modelEye, normalize(modelFromWorld * cameraBack), false);
    vec3 modelToStereoEye = modelFromWorld * toStereoEye;
    if (toViewer.y < 0.0 && !frameIs(frame, WHOLE_SPHERE_BIT)) {
        mat3 shear = towardLevelView(toViewer);
        worldFromModel *= shear;
        modelEye = inverse(shear) * modelEye;
        modelToStereoEye = inverse(shear) * modelToStereoEye;
        toViewer = normalize(inverse(shear) * toViewer);
    }
    // With no depth map to follow, diverging rays would land far apart in the three views.
    bool parallel = orthographic || isFlat;
    rayStart = cornerRound(frame, toViewer, parallel ? PARALLEL : max(length(modelEye), 1e-3));
    ray = parallel ? -toViewer : rayStart - (modelEye + modelToStereoEye);
    viewSquare = squareFromDirection(toViewer, frameIs(frame, WHOLE_SPHERE_BIT));
    viewCount = frameViews(frame);
    gl_Position = clipFromWorld * vec4(centre + worldFromModel * rayStart, 1.0);
    biasShift = testedZ(gl_Position, centre, frame) - gl_Position.z;
    gl_Position.z += biasShift;

    // Choose the mipmap level. The normals and the emission are the next two frames.
    float radius = sphere.w * max(abs(scale.x), abs(scale.y));
    float texelsPerPixel = frameRect(frame).z / viewCount * max(pixelSizeAt(centre), 0.0) / (2.0 * radius);
    int level = int(0.5 + log2(max(texelsPerPixel, 1.0)));
    colorRect = levelRect(frameRect(frame), frameTail(frame), level);
    normalRect = levelRect(frameRect(frame + 1), frameTail(frame + 1), level);
    emissionCorner = frameIs(frame, EMITS_BIT) ? levelRect(frameRect(frame + 2), frameTail(frame + 2), level).xy : vec2(-1.0);

    // The shadow caster is a plane through the centre, facing the sun. After a handover it is the card's.
    caster = handedOver ? casterPlaneOf(b) : styleIs(b, CASTS_BIT) ? vec4(sunDirection, dot(sunDirection, eye - centre)) : noCaster();
    bool shadowed = frameIs(frame, TAKES_SHADOW_BIT) && !b.inPixels;
    wholeSunlight = HAS_VERTEX_EXTRAS && shadowsWhole && shadowed ? sunlightAlong(centre - eye, halfHeight, caster) : 1.0;
    flags = frameFlags(frame) & (shadowed ? ~0u : ~TAKES_SHADOW_BIT) | (styleIs(b, CASTS_BIT) ? SELF_SHADOW_BIT : 0u);

    float range = distance(centre, eye);
    fade = b.fade * ramp(range, nearFadeOf(frame)) * farFadeOf(frame, b.position);
    fade *= handedOver ? ramp(range, nearFadeOf(b.frame)) * farFadeOf(b.frame, b.position) : 1.0;
    fogAmount = fogAmountAt(range);
    tint = tintOf(b.color, frame);
    alphaCut = frameAlphaCut(frame);
    userData = shading == SHADE_TEXTURED ? recordUserData(b.slot) : diagnosticColorOf(recordTag(b.slot), 0.0);
    modelX = worldFromModel[0];
    modelY = worldFromModel[1];
    modelZ = worldFromModel[2];
    centreFromEye = centre - eye;
}
