// Reads a vertex's billboard. The vertex itself is one word, which holds the billboard's slot, a shape and a corner.

layout(location = 0) in uint vertexWord;

// If not 0, each instance is a whole page, and the word holds that page's last slot. gl_VertexID then counts through
// the rows, with this many vertices for each.
uniform int verticesPerRow;

bool drawsPages() { return HAS_PAGES && verticesPerRow > 0; }
int rowOfVertex() { return int((float(gl_VertexID) + 0.5) / float(max(verticesPerRow, 1))); }
int rowsFromLast() { return (int(vertexWord) >> CORNER_BITS & ROW_MASK) - rowOfVertex(); }

int vertexCode() {
    int inRow = gl_VertexID - rowOfVertex() * verticesPerRow;
    int ofShape = (inRow & 3) == 0 ? 0 : inRow - 2 * (inRow >> 2); // An octagon is three quads that share a corner.
    return int(vertexWord) + (drawsPages() ? ofShape - (max(rowsFromLast(), 0) << CORNER_BITS) : 0);
}

int shapeOfVertex() { return vertexCode() & SHAPE_MASK; }
bool frameIs(int frame, uint bit) { return (frameFlags(frame) & bit) != 0u; }

// The difference of the high halves is exact. The XOR is with 0, which a fast-maths compiler cannot know, so it
// does not regroup the sum.
vec3 positionOf(int slot) {
    vec3 high = uintBitsToFloat(floatBitsToUint(recordPosition(slot) - originHigh) ^ vertexWord >> 31);
    if (hasFloatingOrigin) {
        return high + (recordPositionLow(slot) - originLow);
    }
    return high;
}

// This vertex's corner of a quad, from (0, 0) counter-clockwise.
vec2 quadCorner() { return vec2((vertexCode() + 1) >> 1 & 1, vertexCode() >> 1 & 1); }

vec4 imageCornerOf(Billboard b) {
    if (WITH_POINTS == 1) {
        return vec4(0.5);
    }
    if (b.part >= 0) {
        vec2 inPart = mix(partBox(b.part).xy, partBox(b.part).zw, greaterThan(quadCorner(), vec2(0.5)));
        return vec4(clamp(inPart, b.crop.xy, b.crop.zw), 0.5, 0.5);
    }
    vec4 inImage = frameCorner(b.frame, vertexCode() & 15);
    if (HAS_ALPHA_TO_COVERAGE && HAS_BLENDED && multisampled && (vertexCode() & 24) == OCTAGON_SHAPE) {
        // Every sample of a pixel takes the colour at its centre, so the octagon must hold that pixel whole.
        float angle = (float(vertexCode() & 7) + 0.5) * (TURN / 8.0);
        inImage.xy = clamp(inImage.xy + vec2(cos(angle), sin(angle)) * (OCTAGON_MARGIN / OCTAGON_FROM), 0.0, 1.0);
    }
    return inImage;
}

// Moves a vertex where it draws nothing: a dead particle's, or if its row is past the page's last or belongs to another draw.
vec4 unlessLeftOut(Billboard b, vec4 clipPosition) {
    bool leftOut = rowsFromLast() < 0 || (b.style & uint(pageLayers)) == 0u || (casting && !styleIs(b, CASTS_BIT));
    return (drawsPages() && leftOut) || b.gone ? vec4(WITH_POINTS == 1 ? 4.0 : 0.0, 0.0, 0.0, 1.0) : clipPosition;
}

vec4 colorStop(int forces, int stop) { return unpackColor(particleTexel(forces, 3 + (stop >> 2))[stop & 3]); }
float sizeStop(int forces, int stop) { return uintBitsToFloat(particleTexel(forces, 5 + (stop >> 2))[stop & 3]); }

#include "particle.glsl"

// Takes a particle from how it was born to how it is now.
Billboard aged(Billboard b, Motion motion) {
    Forces forces = forcesAt(motion.forces);
    Particle p = particleOf(motion, forces, b.color, ageAt(uint(wholeSeconds), secondFraction, motion.bornSeconds, motion.bornFraction));
    b.gone = !p.alive;
    b.position += p.offset;
    b.size *= p.growth;
    b.color = p.color;
    b.spin += HAS_PLACEMENT ? motion.spinRate * p.age : 0.0;
    b.clock = vec4(0.0, 0.0, 0.0, p.age);
    if (HAS_AXIS && forces.stretch > 0.0) {
        vec4 streak = streakOf(p.velocity, b.axis, towardEye(b.position), cameraUp);
        b.axis = streak.xyz;
        b.size.y += (b.size.y < 0.0 ? -streak.w : streak.w) * forces.stretch;
    }
    return b;
}

// Steps 1 and 2 of placement.glsl.
Billboard fetchBillboard() {
    int number = vertexCode() >> CORNER_BITS;
    bool isPart = HAS_VERTEX_EXTRAS && WITH_POINTS == 0 && shapeOfVertex() == PART_SHAPE;
    int slot = isPart ? partSlot(number) : number;
    Billboard b = billboardOf(recordAt(slot), positionOf(slot));
    bool isGlow = shapeOfVertex() == GLOW_SHAPE;
    if (isPart && partExtras(number) >= 0) {
        Extras extras = extrasAt(partExtras(number));
        b = withExtras(b, extras);
        isGlow = extras.isGlow != 0;
    }
    if (isParticleSlot(slot)) {
        b = aged(b, motionAt(slot - FIRST_PARTICLE_SLOT));
    }
    b = posed(b, isGlow);
    b.slot = slot;
    if (isPart) {
        b.part = number;
        b.fade *= partFade(number);
    }
    b.imageCorner = imageCornerOf(b);
    return b;
}
