// Takes an impostor from placement.glsl to the fragment shader. It is a model photographed from many directions, and
// drawn as one quad.
#include "vertex.glsl"
#include "octahedral.glsl"
#define VARYING out
#include "impostor_varyings.glsl"

// Set by emitImpostor. It is not a parameter, since users' copies of released shaders call that function.
float flatteningFound;

// Sets gl_Position and the shared varyings. Also gives the direction of this vertex's ray in the model's space, the
// plane of its shadow's caster, and what the depth bias added to clip z.
void emitImpostor(bool isFlat, out vec3 ray, out vec4 caster, out float biasShift) {
    Billboard b = fetchBillboard();
    bool handedOver = styleIs(b, HANDS_OVER_BIT);
    ImpostorPlace upright = placeImpostor(b, isFlat);
    int frame = upright.frame;
    vec3 centre = upright.centre;
    vec2 scale = upright.scale;
    float modelRadius = frameSphere(frame).w;
    mat3 uprightFromWorld = inverse(upright.worldFromModel);
    modelSun = uprightFromWorld * sunDirection * (abs(scale.x) * modelRadius);
    vec3 modelUp = uprightFromWorld * WORLD_UP * (abs(scale.x) * modelRadius);
    normalScale = modelUp.y;
    normalShear = modelUp.xz;
    vec3 halfHeight = upright.worldFromModel[1] * upright.cylinder.y;

    // Find the views, and the quad.
    ImpostorPlace model = withBakedView(upright);
    mat3 worldFromModel = model.worldFromModel;
    rayStart = impostorCorner(model, isFlat, quadCorner());
    // With no depth map to follow, diverging rays would land far apart in the three views.
    ray = orthographic || isFlat ? -model.toViewer : rayStart - (model.modelEye + inverse(worldFromModel) * toStereoEye);
    viewSquare = squareFromDirection(model.toViewer, model.wholeSphere);
    viewCount = frameViews(frame);
    flatteningFound = flatteningOf(upright);
    gl_Position = clipFromWorld * vec4(centre + worldFromModel * rayStart, 1.0);
    vec3 shift = shiftByPixels(b.offset) * gl_Position.w;
    biasShift = testedZ(gl_Position, centre, frame) - gl_Position.z + shift.z;
    gl_Position.xyz += vec3(shift.xy, biasShift);
    gl_Position = unlessLeftOut(b, gl_Position);

    // Choose the mipmap level. The normals and the emission are the next two frames.
    float radius = modelRadius * max(abs(scale.x), abs(scale.y));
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
    fade = b.fade * (1.0 - b.dissolve) * ramp(range, nearFadeOf(frame)) * farFadeOf(frame, b.position);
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
