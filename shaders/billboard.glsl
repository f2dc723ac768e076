// Takes a card, which is any billboard but an impostor, from placement.glsl to the fragment shader. A technique's file
// adds only the turn: it calls fetchBillboard, places `corner`, and calls `emit`.
#include "vertex.glsl"
#define VARYING out
#include "varyings.glsl"
#include "point.glsl"

bool isLabel(Billboard b) { return HAS_EXTRAS && b.part >= 0 && partRect(b.part).y > 0.0; }

// This vertex on the unit quad, measured from the anchor. Multiply it by the size.
vec2 corner(Billboard b) {
    bool fadedOut = HAS_AXIS && b.color.a == 0.0;
    return fadedOut ? vec2(0.0) : cornerAt(b, b.imageCorner.xy);
}

// The mipmap level at a billboard's centre serves all of it, unless it may run far into the distance. The image's
// two sides are projected to the screen, and that mapping is inverted. CutoutOcclusion::addOccluder
// must never give a finer level than this.
float levelOfDetailOf(Billboard b, BillboardBasis basis, vec3 centre, vec2 texels) {
    vec2 size = max(abs(b.size * b.scale), b.minPixels * pixelSizeAt(centre));
    vec4 clip = clipFromWorld * vec4(centre, 1.0);
    vec4 right = clipFromWorld * vec4(basis.right, 0.0);
    vec4 up = clipFromWorld * vec4(basis.up, 0.0);
    float w = max(clip.w, 1e-9);
    vec2 x = (right.xy - clip.xy * (right.w / w)) * viewport.zw * (0.5 * size.x / w / texels.x);
    vec2 y = (up.xy - clip.xy * (up.w / w)) * viewport.zw * (0.5 * size.y / w / texels.y);
    float area = max(abs(x.x * y.y - x.y * y.x), 1e-18);
    return isLong(b) ? -1.0 : clip.w <= 0.0 ? 0.0 : levelOfDetail(vec2(y.y, x.y) / area, vec2(y.x, x.x) / area);
}

float facingErrorOf(Billboard b, BillboardBasis basis) {
    BillboardBasis ideal = faceEye(b);
    vec3 front = cross(basis.right, basis.up);
    vec3 idealFront = cross(ideal.right, ideal.up);
    return b.kind == FIXED ? 0.0 : atan(length(cross(front, idealFront)) + 1e-12, dot(front, idealFront));
}

// Sets the varyings that depend on the sprite alone.
void emitSprite(int frame) {
    flags = frameFlags(frame);
    flags |= frameIs(frame, OWN_FILTER_BIT) ? 0u : uint(passFilter) << FILTER_SHIFT;
    alphaCut = frameAlphaCut(frame);
    sunSide = 1.0;
    softness = fadesSoft ? frameSoftness(frame) : 0.0;
    fadeRanges = vec4(nearFadeOf(frame), 1e30, 2e30);
}

// Sets gl_Position, and where the fragments read the atlas.
void emitImage(Billboard b, vec4 clipPosition, BillboardBasis basis, vec3 centre) {
    vec4 rect = frameRect(b.frame);
    vec3 tail = frameTail(b.frame);
    int next = frameNext(b.frame);
    float share = blendsFrames ? b.frameBlend : 0.0;
    vec2 point = (b.imageCorner.xy - 0.5) * stretchAt(b, b.imageCorner.xy);
    widening = wideningAt(b, b.imageCorner.xy);
#if WITH_POINTS
    vec2 pixels = sizeOnScreen(b, clipPosition);
    float found = levelOfDetail(vec2(rect.z / pixels.x, 0.0), vec2(0.0, rect.w / pixels.y));
#else
    float found = levelOfDetailOf(b, basis, centre, rect.zw);
#endif
    int nearestLevel = int(levelFor(found, filtering(), true));
    vec4 level = levelRect(rect, tail, nearestLevel);

#if WITH_ONE_COLOR
    vec4 texel = sampleRect(level, vec2(0.0));
    if (HAS_FRAME_BLEND) {
        texel = mix(texel, sampleRect(levelRect(frameRect(next), frameTail(next), nearestLevel), vec2(0.0)), share);
    }
    uvec4 channels = uvec4(texel * 65535.0 + 0.5);
    oneColorTexel = channels.xy | channels.zw << 16;
#elif WITH_ONE_READ
    readLimits = limitsOf(withinPage(level));
    readPage = pageOf(level);
    point = atlasPoint(withinPage(level), point);
#elif WITH_AXIS
    thisRect = rect;
    thisTail = tail;
    nextRect = frameRect(next);
    nextTail = frameTail(next);
    nextShare = share;
    detail = found;
#else
    mipLevel = levelFor(found, filtering(), isCutout());
    thisFine = levelRect(rect, tail, int(mipLevel));
    thisCoarse = levelRect(rect, tail, int(mipLevel) + 1);
    nextFine = levelRect(frameRect(next), frameTail(next), int(mipLevel));
    nextCoarse = levelRect(frameRect(next), frameTail(next), int(mipLevel) + 1);
    nextShare = share;
#endif

#if WITH_POINTS
    gl_Position = placePoint(clipPosition, pixels, point, WITH_ONE_READ == 1 ? vec2(1.0, -1.0) * level.zw * atlasTexel : vec2(1.0));
#else
    imagePoint = vec4(point, b.imageCorner.zw);
    gl_Position = clipPosition;
#endif
}

// The sunlight at this corner, as a share of a flat card's. It is linear, so the fragments can interpolate it.
float sunSideOf(Billboard b, BillboardBasis basis) {
    vec2 point = (b.imageCorner.xy - 0.5) * sign(b.size);
    vec3 front = normalize(cross(basis.right, basis.up));
    vec3 normal = 2.5 * point.x * normalize(basis.right) + point.y * normalize(basis.up) + 0.25 * front;
    return mix(1.0, (0.5 + dot(normal, sunDirection)) / CARD_COSINE, frameRoundness(b.frame));
}

void emitColor(Billboard b, BillboardBasis basis, vec3 centre) {
    flags |= styleIs(b, LIT_STYLE_BIT) ? LIT_BIT : 0u;
    flags &= b.inPixels ? ~TAKES_SHADOW_BIT : ~0u;
    glyphEdge = vec2(0.0, frameNumber(b.frame));
    tint = tintOf(b.color, b.frame);
#if WITH_EXTRAS && !WITH_POINTS
    if (isLabel(b)) {
        glyphEdge = vec2(frameSpread(b.frame), partOutline(b.part));
        GLYPH_RUN.xy = partRect(b.part).xy;
        INK_COLOR = decoded(b.color);
        OUTLINE_COLOR = decoded(frameOutlineColor(b.frame));
        tint.rgb = vec3(frameBrightness(b.frame));
    }
#endif

    casterPlane = casterPlaneOf(b);
    vec3 halfHeight = basis.up * (0.5 * b.size.y * b.scale.y);
    wholeSunlight = HAS_VERTEX_EXTRAS && shadowsWhole ? sunlightAlong(centre - eye, halfHeight, casterPlane) : 1.0;
    sunSide = HAS_ROUNDNESS && frameRoundness(b.frame) > 0.0 ? sunSideOf(b, basis) : 1.0;
    tint.rgb *= LIGHT_BY_PIXEL ? vec3(1.0) : cardLight(flags, wholeSunlight);
    tint = TINT_PREMULTIPLIED ? vec4(tint.rgb * tint.a, HAS_BLENDED && isAdditive() ? 0.0 : tint.a) : tint;
    fogAmount = fogAmountAt(distance(b.position, eye));
    fade = b.fade * (isLong(b) ? 1.0 : farFadeOf(b.frame, b.position));
    fadeRanges.zw = isLong(b) && !casting ? frameFarFade(b.frame) : fadeRanges.zw;
    undissolved = 1.0 - b.dissolve;

    vec2 sides = WITH_POINTS == 1 ? b.size : sign(b.size); // A point's fragments find their places from these.
    imageRight = basis.right * sides.x;
    imageUp = basis.up * sides.y;
    flags |= b.size.x * b.size.y < 0.0 ? MIRRORED_BIT : 0u;
    userData = recordUserData(b.slot);
    diagnosticColor = diagnosticColorOf(recordTag(b.slot), facingErrorOf(b, basis));
}

// `turned` is the basis that the technique found, spin included, and `clipPosition` its corner.
void emit(Billboard b, vec4 clipPosition, BillboardBasis turned) {
    BillboardBasis basis = adjusted(b, turned);
    vec3 offset = offsetOn(b, basis, corner(b));
    vec3 world = anchorInWorld(b) + offset;
    if (HAS_AXIS && b.kind == FIXED) {
        clipPosition = clipFromWorld * vec4(world, 1.0);
    } else if (b.marker || HAS_VERTEX_EXTRAS) {
        vec3 change = offsetOn(b, BillboardBasis(basis.right - turned.right, basis.up - turned.up), corner(b));
        clipPosition += clipFromWorld * vec4(change + (anchorInWorld(b) - b.position), 0.0);
    }
    if (HAS_SCREEN_SIZE) {
        clipPosition.xyz += shiftOnScreen(b, basis) * clipPosition.w;
    }
    if (HAS_VERTEX_EXTRAS && WITH_POINTS == 0 && !casting && frameIs(b.frame, UPRIGHT_BIT)) {
        clipPosition.z = uprightZ(clipPosition, world, b.position, cross(basis.right, basis.up));
    }
    clipPosition.z = testedZ(clipPosition, b.position, b.frame);

    vec3 centre = centreInWorld(b, basis);
    fromEye = world - eye;
    emitSprite(b.frame);
    emitImage(b, clipPosition, basis, centre);
    emitColor(b, basis, centre);
    gl_Position = unlessLeftOut(b, gl_Position);
}
