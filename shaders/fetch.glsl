// Reads a billboard by gl_VertexID: there are no vertex attributes. The renderer writes layout.glsl from its own
// structs, and declares the HAS_ constants, true for what is in use.
#include "layout.glsl"

uniform int soleFrame;
uniform vec4 soleRect;
uniform vec4 soleTail;
uniform vec3 originHigh;
uniform vec3 originLow;
uniform vec2 time; // Seconds: a round number, and the rest.

const float TURN = 6.28318530718;

struct Billboard {
    int slot;
    int kind;
    vec3 position;
    vec3 axis;
    vec2 size;
    vec2 anchor;
    float spin;
    float heading;
    vec4 color;
    int frame;
    float frameBlend;
    bool inPixels;
    bool marker; // Spherical and sized in pixels: it lies in the screen's plane.
    bool lit;
    bool ribbon; // One quad of a ribbon, whose corners the CPU has placed.
    uint tag;
};

vec4 rectOf(int frame) { return HAS_SEVERAL_FRAMES ? frameRect(frame) : soleRect; }
vec4 tailOf(int frame) { return HAS_SEVERAL_FRAMES ? frameTail(frame) : soleTail; }
bool frameIs(int frame, uint bit) { return (frameFlags(frame) & bit) != 0u; }
vec4 frameCorner(int frame) { return uintBitsToFloat(frameTexel(frame, FIRST_CORNER + (gl_VertexID & 15))); }

// Constant when only one kind is drawn, so that the compiler drops the others' code.
int kindOf(int stored) {
    bool spherical = HAS_SPHERICAL && (stored == SPHERICAL || !(HAS_CYLINDRICAL || HAS_AXIAL));
    bool cylindrical = HAS_CYLINDRICAL && (stored == CYLINDRICAL || !HAS_AXIAL);
    return spherical ? SPHERICAL : cylindrical || !HAS_AXIAL ? CYLINDRICAL : AXIAL;
}

Billboard unpackBillboard(int slot) {
    uint style = recordStyle(slot);
    int storedKind = int(style >> KIND_SHIFT & 3u);

    Billboard b;
    b.slot = slot;
    b.kind = kindOf(storedKind);
    b.position = FLOATING_ORIGIN ? (recordPosition(slot) - originHigh) + (recordPositionLow(slot) - originLow) : recordPosition(slot);
    b.axis = b.kind == AXIAL ? recordAxis(slot) : WORLD_UP;
    b.size = recordSize(slot);
    b.anchor = HAS_ANCHOR ? recordAnchor(slot) : vec2(0.5);
    b.spin = recordSpin(slot);
    b.heading = float(recordGlowAndHeading(slot) >> 16) * (TURN / 65536.0);
    b.color = recordColor(slot);
    b.frame = HAS_SEVERAL_FRAMES ? int(style & 65535u) : soleFrame;
    b.frameBlend = recordFrameOffset(slot);
    b.inPixels = HAS_PIXEL_SIZE && (style & IN_PIXELS_BIT) != 0u;
    b.marker = b.inPixels && b.kind == SPHERICAL;
    b.lit = (style & LIT_BIT) != 0u;
    b.ribbon = HAS_RIBBON && storedKind == RIBBON;
    b.tag = recordTag(slot);
    return b;
}

// Its position becomes this vertex's corner.
Billboard asRibbon(Billboard b) {
    int corner = gl_VertexID & 3;
    b.position = corner == 0 ? segmentStartLeft(b.slot) : corner == 1 ? segmentStartRight(b.slot)
               : corner == 2 ? segmentEndRight(b.slot) : segmentEndLeft(b.slot);
    b.axis = WORLD_UP;
    b.size = vec2(1.0);
    b.anchor = vec2(0.5);
    b.frameBlend = 0.0;
    return b;
}

Billboard animated(Billboard b, float rate) {
    float count = float(frameRunLength(b.frame));
    float frame = frameIs(b.frame, LOOPS_BIT) ? mod(mod(rate * time.x, count) + rate * time.y + b.frameBlend, count)
                                              : rate * (time.x + time.y) + b.frameBlend;
    float whole = clamp(floor(frame), 0.0, count - 1.0);
    b.frame += int(whole);
    b.frameBlend = clamp(frame - whole, 0.0, 1.0);
    return b;
}

// The frame in the row whose view is nearest to the viewer's.
int frameForDirection(Billboard b) {
    vec3 toViewer = billboardToViewer(b.position, eye, cameraBack, orthographic);
    vec2 level = vec2(dot(toViewer, cross(WORLD_UP, worldFront)), dot(toViewer, worldFront));
    float turns = fract(((dot(level, level) > 1e-12 ? atan(level.x, level.y) : 0.0) - b.heading) / TURN);
    int rows = frameDirections(b.frame);
    int row = int(turns * float(rows) + 0.5);
    return b.frame + (row < rows ? row : 0) * frameRunLength(b.frame);
}

// Seen along its axis, an axial billboard has no area. It is drawn a second time as a round glow, which
// fades in over the last 17 degrees or more. The beam fades only once it looks shorter than it is wide.
Billboard withEndOnGlow(Billboard b, bool isGlow) {
    float sine = length(cross(b.axis, billboardToViewer(b.position, eye, cameraBack, orthographic)));
    float stubbiness = min(abs(b.size.x / b.size.y), 0.5);
    if (!isGlow) {
        b.color.a *= CUTOUT ? 1.0 : smoothstep(0.0, stubbiness, sine);
        return b;
    }
    b.color.a *= 1.0 - smoothstep(0.0, max(2.0 * stubbiness, 0.3), sine);
    b.position += b.axis * (b.inPixels ? 0.0 : (0.5 - b.anchor.y) * b.size.y);
    b.kind = SPHERICAL;
    b.marker = b.inPixels;
    b.size = vec2(abs(b.size.x));
    b.anchor = vec2(0.5);
    b.spin = 0.0;
    b.frame = int(recordGlowAndHeading(b.slot) & 65535u);
    b.frameBlend = 0.0;
    return b;
}

Billboard fetchBillboard() {
    Billboard b = unpackBillboard(gl_VertexID >> CORNER_BITS);
    if (b.ribbon) {
        return asRibbon(b);
    }
    if (HAS_ANIMATION && recordFrameRate(b.slot) != 0.0) {
        b = animated(b, recordFrameRate(b.slot));
    }
    if (HAS_DIRECTIONS) {
        b.frame = frameForDirection(b);
    }
    if (HAS_END_ON && (recordStyle(b.slot) & GLOWS_BIT) != 0u) {
        b = withEndOnGlow(b, (gl_VertexID & 16) != 0);
    }
    return b;
}

float unitOf(Billboard b) { return b.inPixels ? max(pixelSizeAt(b.position), 1e-20) : 1.0; }

vec4 diagnosticColor(Billboard b, float facingError) {
    vec3 heat = viridis(degrees(facingError) / 60.0);
    return SHADE_FACING_ERROR ? vec4(TARGET_ENCODES ? linearFromSrgb(heat) : heat, 1.0) : SHADE_TAG ? unpackColor(b.tag)
         : SHADE_OVERDRAW ? vec4(1.0, 0.0, 0.0, 0.0) : vec4(0.85, 0.87, 0.9, 1.0);
}
