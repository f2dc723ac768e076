// What the three techniques share: all of a billboard's vertex work but the turn.
#include "facing.glsl"
#include "camera.glsl"
#include "fetch.glsl"
#include "colors.glsl"
#define VARYING out
#include "varyings.glsl"

uniform float fogDensity;

BillboardBasis faceEye(Billboard b) {
    vec3 toViewer = billboardToViewer(b.position, eye, cameraBack, orthographic);
    if (b.kind == SPHERICAL) {
        return billboardSpherical(WORLD_UP, toViewer, cameraRight);
    }
    return billboardAxial(b.axis, toViewer, cameraRight);
}

// This vertex on the unit quad, from the anchor: multiply by the size. Also sets where it samples.
vec2 corner(Billboard b) {
    vec4 point = frameCorner(b.frame);
    vec2 fromCentre = point.xy - 0.5;
    float unit = b.inPixels ? max(pixelSizeAt(b.position), 1e-20) : 1.0;
    if (HAS_MIN_PIXELS) {
        // A long billboard's far end needs more widening than its near end.
        float along = b.kind == SPHERICAL ? 0.0 : (point.y - b.anchor.y) * b.size.y * unit;
        vec2 pixel = vec2(pixelSizeAt(b.position + b.axis * along), pixelSizeAt(b.position));
        widening = frameMinPixels(b.frame) * pixel / abs(b.size * unit);
        fromCentre *= max(widening, 1.0);
    }
    imagePoint = vec4(fromCentre, point.zw);
    bool fadedOut = HAS_END_ON && b.color.a == 0.0;
    return fadedOut ? vec2(0.0) : (fromCentre + 0.5 - b.anchor) * unit;
}

vec2 spin(Billboard b, vec2 offset) {
    return HAS_SPIN ? offset * cos(b.spin) + vec2(-offset.y, offset.x) * sin(b.spin) : offset;
}

vec4 diagnosticColor(Billboard b, vec3 front) {
    if (SHADE_FACING_ERROR) {
        BillboardBasis ideal = faceEye(b);
        vec3 idealFront = cross(ideal.right, ideal.up);
        float angle = atan(length(cross(front, idealFront)) + 1e-12, dot(front, idealFront));
        return vec4(viridis(degrees(angle) / 45.0), 1.0);
    }
    if (SHADE_TAG) {
        return vec4(uvec4(b.tag) >> uvec4(0, 8, 16, 24) & 255u) / 255.0;
    }
    return SHADE_OVERDRAW ? vec4(1.0, 0.0, 0.0, 0.0) : vec4(0.85, 0.87, 0.9, 1.0);
}

void emit(Billboard b, vec4 clipPosition, vec3 front) {
    gl_Position = clipPosition;
    rect = frameRect(b.frame);
    nextRect = frameRect(nextFrame(b.frame));
    vec3 color = (LINEAR_LIGHT ? linearFromSrgb(b.color.rgb) : b.color.rgb) * frameBrightness(b.frame);
    tint = CUTOUT ? vec4(color, b.color.a) : vec4(color, frameOpacity(b.frame)) * b.color.a;
    float haze = fogDensity * distance(b.position, eye);
    effects = vec4(b.frameBlend, frameSoftness(b.frame), 1.0 - exp(-haze * haze), b.color.a);
    diagnostic = diagnosticColor(b, front);
}
