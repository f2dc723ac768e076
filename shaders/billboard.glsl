// What the three techniques share: all of a billboard's vertex work but the turn.
#include "facing.glsl"
#include "camera.glsl"
#include "fetch.glsl"
#include "colors.glsl"
#define VARYING out
#include "varyings.glsl"
#include "atlas.glsl"
#include "point.glsl"

uniform float fogDensity;

vec4 cornerPoint; // From corner() to emit().

BillboardBasis faceEye(Billboard b) {
    vec3 toViewer = billboardToViewer(b.position, eye, cameraBack, orthographic);
    if (b.kind == SPHERICAL) {
        return billboardSpherical(WORLD_UP, toViewer, cameraRight);
    }
    return billboardAxial(b.axis, toViewer, cameraRight);
}

float unitOf(Billboard b) {
    return b.inPixels ? max(pixelSizeAt(b.position), 1e-20) : 1.0;
}

// This vertex on the unit quad, from the anchor: multiply by the size. Also sets where it samples.
vec2 corner(Billboard b) {
    vec4 point = POINTS ? vec4(0.5) : frameCorner(b.frame);
    vec2 fromCentre = point.xy - 0.5;
    float unit = unitOf(b);
    if (HAS_MIN_PIXELS) {
        // A long billboard's far end needs more widening than its near end.
        float along = b.kind == SPHERICAL ? 0.0 : (point.y - b.anchor.y) * b.size.y * unit;
        vec2 pixel = vec2(pixelSizeAt(b.position + b.axis * along), pixelSizeAt(b.position));
        widening = frameMinPixels(b.frame) * pixel / abs(b.size * unit);
        fromCentre *= max(widening, 1.0);
    }
    cornerPoint = vec4(fromCentre, point.zw);
    bool fadedOut = HAS_END_ON && b.color.a == 0.0;
    return fadedOut ? vec2(0.0) : (fromCentre + 0.5 - b.anchor) * unit;
}

vec2 spin(Billboard b, vec2 offset) {
    return HAS_SPIN ? offset * cos(b.spin) + vec2(-offset.y, offset.x) * sin(b.spin) : offset;
}

BillboardBasis spun(Billboard b, BillboardBasis basis) {
    vec2 turn = spin(b, vec2(1.0, 0.0));
    return BillboardBasis(basis.right * turn.x + basis.up * turn.y, basis.up * turn.x - basis.right * turn.y);
}

// The mipmap level at the billboard's centre serves all of it, except for an axial one, which may run far
// into the distance. The image's two sides are projected to the screen, and that mapping is inverted.
float detailOf(Billboard b, BillboardBasis basis, vec2 texels) {
    vec2 size = b.size * unitOf(b);
    vec3 centre = b.position + mat2x3(basis.right, basis.up) * ((0.5 - b.anchor) * size);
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

vec4 diagnosticColor(Billboard b, vec3 front) {
    if (SHADE_FACING_ERROR) {
        BillboardBasis ideal = faceEye(b);
        vec3 idealFront = cross(ideal.right, ideal.up);
        float angle = atan(length(cross(front, idealFront)) + 1e-12, dot(front, idealFront));
        return vec4(viridis(degrees(angle) / 60.0), 1.0);
    }
    if (SHADE_TAG) {
        return vec4(uvec4(b.tag) >> uvec4(0, 8, 16, 24) & 255u) / 255.0;
    }
    return SHADE_OVERDRAW ? vec4(1.0, 0.0, 0.0, 0.0) : vec4(0.85, 0.87, 0.9, 1.0);
}

// `basis` is the turn that the technique found, spin included.
void emit(Billboard b, vec4 clipPosition, BillboardBasis basis) {
    vec4 frame = frameRect(b.frame);
    nextRect = frameRect(nextFrame(b.frame));
    vec2 pixels = POINTS ? sizeOnScreen(b, clipPosition) : vec2(1.0);
    detail = POINTS ? levelOfDetail(vec2(frame.z / pixels.x, 0.0), vec2(0.0, frame.w / pixels.y)) : detailOf(b, basis, frame.zw);
    vec4 level = nearestLevelRect(frame, detail);
    rect = ONE_READ ? limitsOf(level) : frame;
    imagePoint = ONE_READ ? vec4(atlasPoint(level, cornerPoint.xy), cornerPoint.zw) : cornerPoint;
    gl_Position = POINTS ? placePoint(clipPosition, pixels, level) : clipPosition;
    if (FLAT_COLOR) {
        rect = sampleRect(level, vec2(0.0));
        rect = HAS_FRAME_BLEND ? mix(rect, sampleRect(nearestLevelRect(nextRect, detail), vec2(0.0)), b.frameBlend) : rect;
    }

    vec3 color = (LINEAR_LIGHT ? linearFromSrgb(b.color.rgb) : b.color.rgb) * frameBrightness(b.frame);
    tint = CUTOUT ? vec4(color, b.color.a) : vec4(color, frameOpacity(b.frame)) * b.color.a;
    float haze = fogDensity * distance(b.position, eye);
    effects = vec4(b.frameBlend, frameSoftness(b.frame), 1.0 - exp(-haze * haze), b.color.a);
    diagnostic = diagnosticColor(b, cross(basis.right, basis.up));
}
