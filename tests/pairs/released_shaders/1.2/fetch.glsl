// Finds a vertex's billboard from gl_VertexID, which holds a slot and a corner. There is no vertex buffer.
// layout.glsl is written by the renderer from its own structs: it has recordSize(slot), frameRect(frame) and so on.
#include "layout.glsl"

// Always 0, which no compiler can know. It is an attribute because Firefox on macOS limits the indices of a draw
// that has none.
layout(location = 0) in uint opaqueZero;

uniform bool hasFloatingOrigin; // False while the camera is near the world's origin.
uniform vec3 originHigh;
uniform vec3 originLow;
uniform vec2 time; // Seconds: a round number, and the rest.
uniform bool showsEndOn;

const float TURN = 6.28318530718;

struct Billboard {
    int slot;
    int kind;
    vec3 position;
    vec3 axis;
    vec2 size;
    vec2 scale; // Takes the size to world units: for pixel sizes, pixel ranges and frames of their own shapes.
    vec2 anchor;
    float spin;
    float heading;
    vec4 color;
    int frame;
    float frameBlend;
    bool inPixels;
    bool marker; // Spherical and sized in pixels: it lies in the screen's plane.
    uint style;
    int part; // The Part that this quad draws, or -1 for the whole billboard.
    float fade;
    vec4 imageCorner; // This vertex in the image, in xy. zw is as in the varying imagePoint.
};

int shapeOfVertex() { return gl_VertexID & SHAPE_MASK; }
bool frameIs(int frame, uint bit) { return (frameFlags(frame) & bit) != 0u; }
bool styleIs(Billboard b, uint bit) { return (b.style & bit) != 0u; }
bool isAxial(Billboard b) { return HAS_AXIS && b.kind == AXIAL; }
int linkedFrame(Billboard b) { return int(recordLinkAndHeading(b.slot) & 65535u); }

// The difference of the high halves is exact. The XOR stops a fast-maths compiler from regrouping the sum.
vec3 positionOf(int slot) {
    vec3 high = uintBitsToFloat(floatBitsToUint(recordPosition(slot) - originHigh) ^ opaqueZero);
    if (hasFloatingOrigin) {
        return high + (recordPositionLow(slot) - originLow);
    }
    return high;
}

// A unit vector from its octahedral encoding.
vec3 decodeAxis(vec2 code) {
    float z = 1.0 - abs(code.x) - abs(code.y);
    return normalize(vec3(code - sign(code) * max(-z, 0.0), z));
}

Billboard unpackBillboard(int slot) {
    Billboard b;
    b.slot = slot;
    b.style = recordStyle(slot);
    // What a switch rules out is a constant here, so that the compiler drops its code.
    b.kind = WITH_POINTS == 1 ? SPHERICAL : int(b.style >> KIND_SHIFT & 3u);
    b.position = positionOf(slot);
    b.axis = HAS_AXIS && b.kind >= AXIAL ? decodeAxis(recordAxis(slot)) : WORLD_UP;
    b.size = recordSize(slot);
    b.scale = vec2(1.0);
    b.anchor = HAS_PLACEMENT ? recordAnchor(slot) : vec2(0.5);
    b.spin = HAS_PLACEMENT ? recordSpin(slot) : 0.0;
    b.heading = float(recordLinkAndHeading(slot) >> 16) * (TURN / 65536.0);
    b.color = recordColor(slot);
    b.frame = HAS_FRAMES ? int(b.style & 65535u) : soleFrame;
    b.frameBlend = recordFrameOffset(slot);
    b.inPixels = HAS_SCREEN_SIZE && styleIs(b, IN_PIXELS_BIT);
    b.marker = b.inPixels && b.kind == SPHERICAL;
    b.part = -1;
    b.fade = 1.0;
    return b;
}

// Plays a flipbook on the pass's clock.
Billboard animated(Billboard b, float rate) {
    float count = float(framesPerDirection(b.frame));
    float frame = frameIs(b.frame, LOOPS_BIT) ? mod(mod(rate * time.x, count) + rate * time.y + b.frameBlend, count)
                                              : rate * (time.x + time.y) + b.frameBlend;
    float whole = clamp(floor(frame), 0.0, count - 1.0);
    b.frame += int(whole);
    b.frameBlend = clamp(frame - whole, 0.0, 1.0);
    return b;
}

// For a directional sprite: the same frame in the row whose view is nearest to the viewer's.
int frameForDirection(Billboard b) {
    vec3 toViewer = towardEye(b.position);
    vec2 level = vec2(dot(toViewer, cross(WORLD_UP, worldFront)), dot(toViewer, worldFront));
    float turns = fract(((dot(level, level) > 1e-12 ? atan(level.x, level.y) : 0.0) - b.heading) / TURN);
    int rows = frameDirections(b.frame);
    int row = int(turns * float(rows) + 0.5);
    return b.frame + (row < rows ? row : 0) * framesPerDirection(b.frame);
}

Billboard scaled(Billboard b) {
    if (HAS_SCREEN_SIZE) {
        float pixel = max(pixelSizeAt(b.position), 1e-20);
        float unit = b.inPixels ? pixel : 1.0;
        vec2 range = framePixelRange(b.frame) * pixel / abs(b.size.y);
        b.scale = vec2(casting || range.y <= 0.0 ? unit : clamp(unit, range.x, range.y));
    }
    if (HAS_VERTEX_EXTRAS) {
        b.scale *= frameShape(b.frame);
        b.anchor = frameIs(b.frame, PIVOTS_BIT) ? framePivot(b.frame) : b.anchor;
    }
    return b;
}

// Seen along its axis, an axial billboard has no area. So it is drawn a second time as a round glow, which
// fades in over the last 17 degrees or more. The beam fades only once it looks shorter than it is wide.
Billboard withEndOnGlow(Billboard b, bool isGlow) {
    float sine = length(cross(b.axis, towardEye(b.position)));
    float stubbiness = min(abs(b.size.x / b.size.y), 0.5);
    if (!isGlow) {
        b.color.a *= frameIs(b.frame, CUTOUT_BIT) ? 1.0 : smoothstep(0.0, stubbiness, sine);
        return b;
    }
    b.color.a *= 1.0 - smoothstep(0.0, max(2.0 * stubbiness, 0.3), sine);
    b.fade *= 1.0 - ramp(distance(b.position, eye), frameFarFade(b.frame)); // It is culled with its beam.
    b.position += b.axis * (b.inPixels ? 0.0 : (0.5 - b.anchor.y) * b.size.y * b.scale.y);
    b.kind = SPHERICAL;
    b.marker = b.inPixels;
    b.size = vec2(abs(b.size.x));
    b.scale = b.scale.xx;
    b.anchor = vec2(0.5);
    b.spin = 0.0;
    b.frame = linkedFrame(b);
    b.frameBlend = 0.0;
    return b;
}

// This vertex's corner of a quad, from (0, 0) counter-clockwise.
vec2 quadCorner() { return vec2((gl_VertexID + 1) >> 1 & 1, gl_VertexID >> 1 & 1); }

vec4 imageCornerOf(Billboard b) {
    if (WITH_POINTS == 1) {
        return vec4(0.5);
    }
    if (b.part >= 0) {
        return vec4(mix(partBox(b.part).xy, partBox(b.part).zw, quadCorner()), 0.5, 0.5);
    }
    return frameCorner(b.frame, gl_VertexID & 15);
}

Billboard fetchBillboard() {
    int number = WITH_POINTS == 1 ? gl_VertexID : gl_VertexID >> CORNER_BITS;
    bool isPart = HAS_VERTEX_EXTRAS && WITH_POINTS == 0 && shapeOfVertex() == PART_SHAPE;
    Billboard b = unpackBillboard(isPart ? partSlot(number) : number);
    if (isPart) {
        b.part = number;
        b.fade = partFade(number);
    }
    if (HAS_FRAMES && recordFrameRate(b.slot) != 0.0) {
        b = animated(b, recordFrameRate(b.slot));
    }
    if (HAS_FRAMES && frameDirections(b.frame) > 1) {
        b.frame = frameForDirection(b);
    }
    b = scaled(b);
    if (HAS_AXIS && showsEndOn && styleIs(b, GLOWS_BIT)) {
        b = withEndOnGlow(b, shapeOfVertex() == GLOW_SHAPE);
    }
    b.imageCorner = imageCornerOf(b);
    return b;
}
