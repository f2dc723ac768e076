// What the three techniques share: all of a billboard's vertex work but the turn.
#include "facing.glsl"
#include "camera.glsl"
#include "colors.glsl"
#include "fetch.glsl"
#define VARYING out
#include "varyings.glsl"
#include "atlas.glsl"
#include "point.glsl"
#include "sun.glsl"

uniform float stackBias; // A share of the position's size: see PassDrawer::drawCutouts.

BillboardBasis faceEye(Billboard b) {
    vec3 toViewer = billboardToViewer(b.position, eye, cameraBack, orthographic);
    if (b.kind == SPHERICAL) {
        return billboardSpherical(WORLD_UP, toViewer, cameraRight);
    }
    return billboardAxial(b.axis, toViewer, cameraRight);
}

// The turn that a light sees. Within 20 degrees of its axis a billboard leans away, so that its shadow never
// thins to a line.
BillboardBasis faceLight(Billboard b, vec3 toLight) {
    const vec2 LEAN = vec2(0.93969, 0.34202);
    BillboardBasis ball = billboardSpherical(b.axis, toLight, cross(WORLD_UP, worldFront));
    float along = dot(b.axis, toLight);
    vec3 up = abs(along) < LEAN.x ? b.axis : toLight * (sign(along) * LEAN.x) + ball.up * LEAN.y;
    return BillboardBasis(ball.right, b.kind == SPHERICAL ? ball.up : up);
}

// This vertex in the image, in xy; see FrameEntry for zw.
vec4 imageCorner(Billboard b) {
    vec4 whole = POINTS ? vec4(0.5) : frameCorner(b.frame);
    if (!CROPPED) {
        return whole;
    }
    vec4 crop = uintBitsToFloat(cropTexel(b.slot, 0));
    return crop == vec4(0.0, 0.0, 1.0, 1.0) ? whole : vec4(clamp(whole.xy, crop.xy, crop.zw), whole.zw);
}

// How many times wider and taller min_pixels wants it at this vertex. A long billboard's far end needs more.
vec2 wideningOf(Billboard b) {
    float unit = unitOf(b);
    float along = b.kind == SPHERICAL ? 0.0 : (imageCorner(b).y - b.anchor.y) * b.size.y * unit;
    vec2 pixel = vec2(pixelSizeAt(b.position + b.axis * along), pixelSizeAt(b.position));
    return HAS_MIN_PIXELS && !b.ribbon ? frameMinPixels(b.frame) * pixel / abs(b.size * unit) : vec2(1.0);
}

vec2 cornerFromCentre(Billboard b) { return (imageCorner(b).xy - 0.5) * (HAS_MIN_PIXELS ? max(wideningOf(b), 1.0) : vec2(1.0)); }

// This vertex on the unit quad, from the anchor: multiply by the size.
vec2 corner(Billboard b) {
    bool fadedOut = HAS_END_ON && b.color.a == 0.0;
    return fadedOut || b.ribbon ? vec2(0.0) : (cornerFromCentre(b) + 0.5 - b.anchor) * unitOf(b);
}

vec2 spin(Billboard b, vec2 offset) {
    return HAS_SPIN ? offset * cos(b.spin) + vec2(-offset.y, offset.x) * sin(b.spin) : offset;
}

BillboardBasis spun(Billboard b, BillboardBasis basis) {
    vec2 turn = spin(b, vec2(1.0, 0.0));
    return BillboardBasis(basis.right * turn.x + basis.up * turn.y, basis.up * turn.x - basis.right * turn.y);
}

vec3 placeOn(Billboard b, BillboardBasis basis, vec2 offset) {
    return b.position + basis.right * (offset.x * b.size.x) + basis.up * (offset.y * b.size.y);
}

// The mipmap level at the billboard's centre serves all of it, except for an axial one, which may run far
// into the distance. The image's two sides are projected to the screen, and that mapping is inverted.
float detailOf(Billboard b, BillboardBasis basis, vec3 centre, vec2 texels) {
    vec2 size = b.size * unitOf(b);
    vec4 clip = clipFromWorld * vec4(centre, 1.0);
    vec4 right = clipFromWorld * vec4(basis.right, 0.0);
    vec4 up = clipFromWorld * vec4(basis.up, 0.0);
    float w = max(clip.w, 1e-9);
    if (HAS_MIN_PIXELS) {
        size = max(abs(size), frameMinPixels(b.frame) * pixelSizeAt(centre));
    }
    vec2 x = (right.xy - clip.xy * (right.w / w)) * viewport.zw * (0.5 * size.x / w / texels.x);
    vec2 y = (up.xy - clip.xy * (up.w / w)) * viewport.zw * (0.5 * size.y / w / texels.y);
    float area = max(abs(x.x * y.y - x.y * y.x), 1e-18);
    return b.kind == AXIAL ? -1.0 : clip.w <= 0.0 ? 0.0 : levelOfDetail(vec2(y.y, x.y) / area, vec2(y.x, x.x) / area);
}

// Moves a marker so that its bottom left corner is a pixel's.
vec4 snapped(Billboard b, vec4 clipPosition) {
    vec4 anchor = clipFromWorld * vec4(b.position, 1.0);
    vec2 start = (0.5 * anchor.xy / anchor.w + 0.5) * viewport.zw - b.anchor * b.size;
    bool snaps = b.marker && b.spin == 0.0 && frameIs(b.frame, SNAPS_BIT) && anchor.w > 0.0;
    vec2 shift = snaps ? (floor(start + 0.499) - start) * 2.0 / viewport.zw : vec2(0.0);
    return vec4(clipPosition.xy + shift * clipPosition.w, clipPosition.zw);
}

float facingErrorOf(Billboard b, BillboardBasis basis) {
    BillboardBasis ideal = faceEye(b);
    vec3 front = cross(basis.right, basis.up);
    vec3 idealFront = cross(ideal.right, ideal.up);
    return b.ribbon ? 0.0 : atan(length(cross(front, idealFront)) + 1e-12, dot(front, idealFront));
}

// Sets gl_Position, and where and how the fragments read the atlas.
void emitImage(Billboard b, vec4 clipPosition, BillboardBasis basis, vec3 centre) {
    int next = nextFrame(b.frame);
    rect = rectOf(b.frame);
    tail = tailOf(b.frame);
    nextRect = rectOf(next);
    nextTail = tailOf(next);
    vec2 pixels = POINTS ? sizeOnScreen(b, clipPosition) : vec2(1.0);
    detail = POINTS ? levelOfDetail(vec2(rect.z / pixels.x, 0.0), vec2(0.0, rect.w / pixels.y)) : detailOf(b, basis, centre, rect.zw);
    extras = vec4(filterOf(tail), ON_TOP && frameIs(b.frame, CUTOUT_BIT) ? 1.0 : 0.0, frameNearFade(b.frame));

    if (!LEVEL_BY_PIXEL) {
        float level = levelFor(detail, filterOf(tail), CUTOUT || extras.y > 0.0);
        vec4 fine = levelRect(rect, tail, int(level));
        vec4 nextFine = levelRect(nextRect, nextTail, int(level));
        tail = levelRect(rect, tail, int(level) + 1);
        nextTail = levelRect(nextRect, nextTail, int(level) + 1);
        rect = fine;
        nextRect = nextFine;
        detail = fract(level);
    }
    vec2 point = cornerFromCentre(b);
    point.y = b.ribbon ? mix(segmentAlong(b.slot).x, segmentAlong(b.slot).y, point.y + 0.5) - 0.5 : point.y;
    imagePoint = vec4(ONE_READ ? atlasPoint(rect, point) : point, imageCorner(b).zw);
    widening = wideningOf(b);
    gl_Position = POINTS ? placePoint(clipPosition, pixels, rect) : clipPosition;

    if (FLAT_COLOR) {
        vec4 nearest = sampleRect(detail < 0.5 ? rect : tail, vec2(0.0), false);
        rect = HAS_FRAME_BLEND ? mix(nearest, sampleRect(detail < 0.5 ? nextRect : nextTail, vec2(0.0), false), b.frameBlend) : nearest;
    } else if (ONE_READ) {
        rect = limitsOf(rect);
    }
}

// Sets `shade` and `shadowPoint`, and returns what to multiply the colour by.
vec3 emitSunlight(Billboard b, BillboardBasis basis, vec3 centre, vec3 world) {
    vec3 full = ambientColor + CARD_COSINE * sunColor;
    shade = frameIs(b.frame, TAKES_SHADOW_BIT) && !b.inPixels ? ambientColor / max(full, 1e-6) : vec3(1.0);
    BillboardBasis caster = faceLight(b, sunDirection);
    vec3 front = b.ribbon ? sunDirection : cross(caster.right, caster.up);
    shadowPoint = shadowPointOf(clearOfCaster(world, b.position, front));
    float sunlight = SHADOW_WHOLE ? sunlightAlong(centre, basis.up * (0.5 * b.size.y), b.position, front) : 1.0;
    return (b.lit ? full : vec3(1.0)) * mix(shade, vec3(1.0), sunlight);
}

// `basis` is the turn that the technique found, spin included.
void emit(Billboard b, vec4 clipPosition, BillboardBasis basis) {
    vec3 centre = placeOn(b, basis, (0.5 - b.anchor) * unitOf(b));
    vec3 world = placeOn(b, basis, corner(b));
    if (b.ribbon) {
        clipPosition = clipFromWorld * vec4(b.position, 1.0);
    }
    if (HAS_SNAP) {
        clipPosition = snapped(b, clipPosition);
    }
    if (HAS_DEPTH_BIAS) {
        clipPosition.z += depthShift(b.position, frameDepthBias(b.frame) + stackBias * (length(b.position) + length(eye)));
    }
    emitImage(b, clipPosition, basis, centre);

    vec3 color = (LINEAR_LIGHT ? linearFromSrgb(b.color.rgb) : b.color.rgb) * frameBrightness(b.frame);
    color *= HAS_SUN ? emitSunlight(b, basis, centre, world) : vec3(1.0);
    tint = CUTOUT ? vec4(color, b.color.a) : vec4(color, frameOpacity(b.frame)) * b.color.a;
    effects = vec4(b.frameBlend, frameSoftness(b.frame), hazeAt(b.position), b.color.a);
    fromEye = world - eye;
    diagnostic = diagnosticColor(b, facingErrorOf(b, basis));
}
