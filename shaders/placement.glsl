// Where a billboard's corners go, and which frame it shows. The vertex shaders include this file, and the library
// compiles it as C++ for picking, decluttering, occlusion and PreparedView::corners. README.md has the rules for that.
//
//     1. Unpack   its record                                          billboardOf
//     2. Pose     it: choose the frame, and find the size             posed
//     3. Turn     it toward the viewer, which is the technique's job  facePlane, faceEye, or the technique's own way
//     4. Adjust   that basis for spin, lean and wind                  spun, adjusted
//     5. Spread   the corners along the basis                         cornerInWorld
//
// For the idea alone, read facing.glsl, and then steps 3 and 5 here.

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
    float frameBlend; // The share of the next frame.
    float frameRate;
    int linkedFrame; // Of its end-on glow, or of the impostor that it hands over to.
    bool inPixels;
    bool marker; // Spherical and sized in pixels: it lies in the screen's plane.
    uint style;
    float fade;
    float minPixels;
    float lean; // The sine of the most that it leans.
    vec3 bend;  // How far the wind can move its top, in heights.
    float gust; // The share of that which it has moved now.
    bool snaps;
    vec2 offset; // On screen, in pixels.
    float dissolve;
    vec4 crop;
    vec4 clock; // The digits of the time for which its flipbook has played.
    bool gone;        // In a shader: it is a particle that is not alive.
    int part;         // In a shader: the Part that this quad draws, or -1 for the whole billboard.
    vec4 imageCorner; // In a shader: this vertex in the image, in xy. zw is as in the varying imagePoint.
};

#define FACE_EYE (HAS_VERTEX_EXTRAS && WITH_POINTS == 0 && facesEye)

bool styleIs(Billboard b, uint bit) { return (b.style & bit) != 0u; }
bool isAxial(Billboard b) { return HAS_AXIS && b.kind == AXIAL; }

// It may run far into the distance, so its mipmap level, fog and far fade are found for each pixel.
bool isLong(Billboard b) { return HAS_AXIS && b.kind >= AXIAL; }

// The height of one pixel at a point, in world units.
float pixelSizeAt(vec3 position) { return dot(pixelSizePlane, vec4(position, 1.0f)); }

vec3 towardEye(vec3 position) { return billboardToViewer(position, eye, cameraBack, orthographic); }

// ---- 1. Unpack

// A unit vector from its octahedral encoding.
vec3 decodeAxis(vec2 code) {
    float z = 1.0f - abs(code.x) - abs(code.y);
    return normalize(vec3(code - sign(code) * max(-z, 0.0f), z));
}

// `position` is measured from the floating origin. What a HAS_ switch rules out is a constant here, so that the
// compiler drops its code.
Billboard billboardOf(Record record, vec3 position) {
    Billboard b;
    b.slot = 0;
    b.style = record.style;
    b.kind = WITH_POINTS == 1 ? SPHERICAL : int(b.style >> KIND_SHIFT & 3u);
    b.position = position;
    b.axis = HAS_AXIS && b.kind >= AXIAL ? decodeAxis(record.axis) : WORLD_UP;
    b.size = record.size;
    b.scale = vec2(1.0f);
    b.anchor = HAS_PLACEMENT ? record.anchor : vec2(0.5f);
    b.spin = HAS_PLACEMENT ? record.spin : 0.0f;
    b.heading = float(record.linkAndHeading >> 16) * (TURN / 65536.0f);
    b.color = unpackColor(record.color);
    b.frame = HAS_FRAMES ? int(b.style & 65535u) : soleFrame;
    b.frameBlend = record.frameOffset;
    b.frameRate = record.frameRate;
    b.linkedFrame = int(record.linkAndHeading & 65535u);
    b.inPixels = HAS_SCREEN_SIZE && styleIs(b, IN_PIXELS_BIT);
    b.marker = b.inPixels && b.kind == SPHERICAL;
    b.fade = 1.0f;
    b.minPixels = 0.0f;
    b.lean = 0.0f;
    b.bend = vec3(0.0f);
    b.gust = 0.0f;
    b.snaps = false;
    b.offset = vec2(0.0f);
    b.dissolve = 0.0f;
    b.crop = vec4(-UNCROPPED, -UNCROPPED, UNCROPPED, UNCROPPED);
    b.clock = timeDigits;
    b.gone = false;
    b.part = -1;
    b.imageCorner = vec4(0.5f);
    return b;
}

Billboard withExtras(Billboard b, Extras extras) {
    b.offset = casting ? vec2(0.0f) : extras.offset;
    b.dissolve = extras.dissolve;
    b.crop = extras.crop;
    b.clock = timeDigits - extras.startDigits;
    bool waits = extras.startDigits != vec4(0.0f) && (b.clock.x + b.clock.y) + (b.clock.z + b.clock.w) < 0.0f;
    b.clock *= waits ? 0.0f : 1.0f;
    return b;
}

// ---- 2. Pose

// Adds four numbers of frames with no rounding error: whole frames in x, and fractions in y. Whole loops are left out.
vec2 sumOfFrames(vec4 terms, float count, bool loops) {
    if (loops) {
        terms -= trunc(terms / (4096.0f * count)) * (4096.0f * count); // Two steps keep each product exact.
        terms -= trunc(terms / count) * count;
    }
    vec4 whole = floor(terms);
    vec4 fraction = floor((terms - whole) * 1048576.0f + 0.5f) / 1048576.0f;
    return vec2(dot(whole, vec4(1.0f)), dot(fraction, vec4(1.0f)));
}

// The frame plus the rate times the time. After a day that needs more than a float's 24 bits, so it is done as long
// multiplication, with digits of 12 bits. Every GPU and CPU then gets the same answer.
vec2 framesPlayed(Billboard b, float count, bool loops) {
    float rateHigh = uintBitsToFloat(floatBitsToUint(b.frameRate) & 0xFFFFF000u);
    return sumOfFrames(rateHigh * b.clock, count, loops) + sumOfFrames((b.frameRate - rateHigh) * b.clock, count, loops) +
           sumOfFrames(vec4(b.frameBlend, 0.0f, 0.0f, 0.0f), count, loops);
}

// Plays a flipbook on the pass's clock.
Billboard animated(Billboard b, float count, bool loops) {
    vec2 played = framesPlayed(b, count, loops);
    float carried = floor(played.y + 1.5e-5f); // A time such as 7 / 24 is rounded, and is meant to start a frame.
    float whole = played.x + carried;
    whole -= loops ? floor((whole + 0.5f) / count) * count : 0.0f;
    float shown = clamp(whole, 0.0f, count - 1.0f);
    b.frame += int(shown);
    b.frameBlend = clamp(whole - shown + (played.y - carried), 0.0f, 1.0f);
    return b;
}

// The row of a directional sprite whose view is nearest to the viewer's. From straight above, the viewer counts as
// being toward the world's front.
int directionRow(Billboard b, int rows) {
    vec3 toViewer = towardEye(b.position);
    vec2 level = vec2(dot(toViewer, cross(WORLD_UP, worldFront)), dot(toViewer, worldFront));
    float angle = dot(level, level) > 1e-12f ? atan(level.x, level.y) : 0.0f;
    // Exactly between two rows is a common place to stand. The small term settles it alike on every GPU and CPU.
    int row = int(fract((angle - b.heading) / TURN + 1.1e-5f) * float(rows) + 0.5f);
    return row < rows ? row : 0;
}

// World units for each unit of a billboard's size: from its size unit, and its sprite's range of heights on screen.
float sizeUnitOf(Billboard b, vec2 pixelRange) {
    float pixel = max(pixelSizeAt(b.position), 1e-20f);
    float unit = b.inPixels ? pixel : 1.0f;
    vec2 range = pixelRange * pixel / abs(b.size.y);
    return casting || range.y <= 0.0f ? unit : clamp(unit, range.x, range.y);
}

// A sprite's minPixels, in a picture whose pixels are this many of the target's. Where those are larger, a billboard
// still needs one and a half of them, or it would fall between their centres.
float minPixelsAt(float wanted, float pixelSize) {
    return HAS_SCREEN_SIZE && widensThin ? max(wanted, min(wanted, 1.5f) * pixelSize) : 0.0f;
}

// Seen along its axis, an axial billboard has no area. So it is drawn a second time as a round glow, which
// fades in over the last 17 degrees or more. The beam fades only once it looks shorter than it is wide.
Billboard withEndOnGlow(Billboard b, FrameRecord beam, bool isGlow) {
    float sine = length(cross(b.axis, towardEye(b.position)));
    float stubbiness = min(abs(b.size.x / b.size.y), 0.5f);
    if (!isGlow) {
        b.color.a *= (beam.flags & CUTOUT_BIT) != 0u ? 1.0f : smoothstep(0.0f, stubbiness, sine);
        return b;
    }
    b.color.a *= 1.0f - smoothstep(0.0f, max(2.0f * stubbiness, 0.3f), sine);
    b.fade *= 1.0f - ramp(distance(b.position, eye), beam.farFade); // It is culled with its beam.
    b.position += b.axis * (b.inPixels ? 0.0f : (0.5f - b.anchor.y) * b.size.y * b.scale.y);
    b.kind = SPHERICAL;
    b.marker = b.inPixels;
    b.size = vec2(abs(b.size.x));
    b.scale = vec2(b.scale.x);
    b.anchor = vec2(0.5f);
    b.spin = 0.0f;
    b.bend = vec3(0.0f);
    b.frame = b.linkedFrame;
    b.frameBlend = 0.0f;
    FrameRecord glow = frameAt(b.frame);
    b.minPixels = minPixelsAt(glow.minPixels, drawnPixelSize);
    b.snaps = (glow.flags & SNAPS_BIT) != 0u;
    return b;
}

// From 0 to 1: a wave that travels along the wind. A shorter wave, which stands still, puts neighbours out of step.
float gustAt(vec3 position) {
    float eddy = sin(TURN * fract(swayPhases.y + dot(position, EDDIES_PER_UNIT)));
    return 0.5f + 0.5f * sin(TURN * fract(swayPhases.x - GUSTS_PER_UNIT * dot(position, swayDirection)) + eddy);
}

// Chooses the frame, and takes from it the sprite's options. With `isGlow`, gives the billboard's end-on glow instead.
Billboard posed(Billboard b, bool isGlow) {
    if (HAS_FRAMES) {
        FrameRecord first = frameAt(b.frame);
        if (b.frameRate != 0.0f) {
            b = animated(b, float(first.perDirection), (first.flags & LOOPS_BIT) != 0u);
        }
        if (first.directions > 1) {
            b.frame += directionRow(b, first.directions) * first.perDirection;
        }
    }
    FrameRecord frame = frameAt(b.frame);
    if (HAS_SCREEN_SIZE) {
        b.scale = vec2(sizeUnitOf(b, frame.pixelRange));
        b.minPixels = minPixelsAt(frame.minPixels, drawnPixelSize);
        b.snaps = (frame.flags & SNAPS_BIT) != 0u;
    }
    if (HAS_VERTEX_EXTRAS) {
        b.scale *= frame.shape;
        b.anchor = (frame.flags & PIVOTS_BIT) != 0u ? frame.pivot : b.anchor;
        b.lean = frame.lean;
        if (swayStrength > 0.0f) {
            b.bend = swayDirection * min(frame.sway * swayStrength, MOST_BEND);
            b.gust = gustAt(b.position);
        }
    }
    if (HAS_AXIS && showsEndOn && styleIs(b, GLOWS_BIT)) {
        b = withEndOnGlow(b, frame, isGlow);
    }
    return b;
}

// ---- 3. Turn. A basis is the two directions in which the image's right and top point.

// Faces the eye's position: the true billboard.
BillboardBasis faceEye(Billboard b) {
    if (b.kind == SPHERICAL) {
        return billboardSpherical(WORLD_UP, towardEye(b.position), cameraRight);
    }
    return billboardAxial(b.axis, towardEye(b.position), cameraRight);
}

// Faces the plane of the screen, which is the same turn for every billboard. An axial one must still face the eye.
BillboardBasis facePlane(Billboard b) {
    if (isAxial(b)) {
        return faceEye(b);
    }
    if (b.kind != CYLINDRICAL) {
        return BillboardBasis(cameraRight, cameraUp);
    }
    if (HAS_AXIS) {
        return billboardAxial(WORLD_UP, cameraBack, cameraRight);
    }
    return BillboardBasis(levelRight, WORLD_UP); // The same, found once by the CPU for a specialised program.
}

// A fixed billboard does not turn: its axis is its front.
BillboardBasis fixedBasis(Billboard b) {
    vec3 right = billboardRight(WORLD_UP, b.axis, cross(WORLD_UP, worldFront));
    return BillboardBasis(right, cross(b.axis, right));
}

// The turn that a light sees. Within 20 degrees of its axis a billboard leans away, so that its shadow never
// thins to a line.
BillboardBasis faceLight(Billboard b, vec3 toLight) {
    const vec2 LEAN = vec2(0.93969f, 0.34202f);
    BillboardBasis ball = billboardSpherical(b.axis, toLight, cross(WORLD_UP, worldFront));
    float along = dot(b.axis, toLight);
    vec3 up = abs(along) < LEAN.x ? b.axis : toLight * (sign(along) * LEAN.x) + ball.up * LEAN.y;
    return BillboardBasis(ball.right, b.kind == SPHERICAL ? ball.up : up);
}

// ---- 4. Adjust

vec2 spin(Billboard b, vec2 offset) {
    return HAS_PLACEMENT ? offset * cos(b.spin) + vec2(-offset.y, offset.x) * sin(b.spin) : offset;
}

BillboardBasis spun(Billboard b, BillboardBasis basis) {
    vec2 turn = spin(b, vec2(1.0f, 0.0f));
    return BillboardBasis(basis.right * turn.x + basis.up * turn.y, basis.up * turn.x - basis.right * turn.y);
}

bool leans(Billboard b) { return HAS_VERTEX_EXTRAS && b.kind == CYLINDRICAL && !casting && b.lean > 0.0f; }

// Tilts a cylindrical billboard back about its own right, by the viewer's elevation.
BillboardBasis leaned(Billboard b, BillboardBasis basis) {
    float sine = clamp(dot(FACE_EYE ? towardEye(b.position) : cameraBack, WORLD_UP), -b.lean, b.lean);
    vec2 turn = spin(b, vec2(1.0f, 0.0f));
    vec3 up = basis.up * turn.x + basis.right * turn.y;
    vec3 front = cross(basis.right, basis.up);
    vec3 change = up * (sqrt(1.0f - sine * sine) - 1.0f) - front * (sine / max(length(front), 1e-6f));
    return BillboardBasis(basis.right + change * turn.y, basis.up + change * turn.x);
}

// The wind shears the quad, which so stays flat.
BillboardBasis swayed(Billboard b, BillboardBasis basis) { return BillboardBasis(basis.right, basis.up + b.bend * (b.gust * sign(b.size.y))); }

// Where the anchor is, once the wind has sheared the quad about its foot.
vec3 anchorInWorld(Billboard b) { return b.position + b.bend * (b.gust * abs(b.size.y * b.scale.y) * b.anchor.y); }

BillboardBasis adjustedInStillAir(Billboard b, BillboardBasis basis) {
    if (HAS_AXIS && b.kind == FIXED) {
        return spun(b, fixedBasis(b));
    }
    if (b.marker) { // Its width is in pixels too, which need not be square.
        vec3 extra = cameraRight * (pixelAspect - 1.0f);
        return BillboardBasis(basis.right + extra * dot(basis.right, cameraRight), basis.up + extra * dot(basis.up, cameraRight));
    }
    if (leans(b)) {
        return leaned(b, basis);
    }
    return basis;
}

// What follows the turn and the spin, and is the same for every technique.
BillboardBasis adjusted(Billboard b, BillboardBasis basis) { return swayed(b, adjustedInStillAir(b, basis)); }

// ---- 5. Spread. A point of the image runs from (0, 0) at its bottom left to (1, 1) at its top right.

// How many times wider and taller minPixels wants it at this point. A long billboard's far end needs more.
vec2 wideningAt(Billboard b, vec2 point) {
    vec2 size = b.size * b.scale;
    float along = b.kind == SPHERICAL || b.kind == FIXED ? 0.0f : (point.y - b.anchor.y) * size.y;
    return b.minPixels * vec2(pixelSizeAt(b.position + b.axis * along), pixelSizeAt(b.position)) / abs(size);
}

vec2 stretchAt(Billboard b, vec2 point) {
    return HAS_SCREEN_SIZE && b.minPixels > 0.0f ? max(wideningAt(b, point), 1.0f) : vec2(1.0f);
}

// The point on the unit quad, measured from the anchor. Multiply it by the size.
vec2 cornerAt(Billboard b, vec2 point) { return ((point - 0.5f) * stretchAt(b, point) + 0.5f - b.anchor) * b.scale; }

vec3 offsetOn(Billboard b, BillboardBasis basis, vec2 onQuad) {
    return basis.right * (onQuad.x * b.size.x) + basis.up * (onQuad.y * b.size.y);
}

vec3 cornerInWorld(Billboard b, BillboardBasis basis, vec2 point) { return anchorInWorld(b) + offsetOn(b, basis, cornerAt(b, point)); }

vec3 centreInWorld(Billboard b, BillboardBasis basis) { return anchorInWorld(b) + offsetOn(b, basis, (0.5f - b.anchor) * b.scale); }

// A move on screen that keeps the depth, in normalised device coordinates.
vec3 shiftByPixels(vec2 pixels) {
    vec2 shift = pixels * 2.0f / targetSize;
    return vec3(shift, dot(shift, obliqueSlope));
}

// How far the whole quad then moves on screen: by its offset, and with `snap` on until a marker's bottom left corner is
// a pixel's.
vec3 shiftOnScreen(Billboard b, BillboardBasis basis) {
    vec4 origin = clipFromWorld * vec4(anchorInWorld(b) - offsetOn(b, basis, b.anchor * b.scale), 1.0f);
    vec2 start = (0.5f * vec2(origin) / origin.w + 0.5f) * targetSize;
    bool moves = b.snaps && b.marker && b.spin == 0.0f && origin.w > 0.0f && !casting;
    return shiftByPixels(moves ? floor(start + b.offset + 0.499f) - start : b.offset);
}
