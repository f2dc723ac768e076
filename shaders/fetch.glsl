// Reads a vertex's billboard by gl_VertexID, which holds a slot and a corner. There is no vertex buffer.

// Always 0, which no compiler can know. It is an attribute because Firefox on macOS limits the indices of a draw
// that has none.
layout(location = 0) in uint opaqueZero;

int shapeOfVertex() { return gl_VertexID & SHAPE_MASK; }
bool frameIs(int frame, uint bit) { return (frameFlags(frame) & bit) != 0u; }

// The difference of the high halves is exact. The XOR stops a fast-maths compiler from regrouping the sum.
vec3 positionOf(int slot) {
    vec3 high = uintBitsToFloat(floatBitsToUint(recordPosition(slot) - originHigh) ^ opaqueZero);
    if (hasFloatingOrigin) {
        return high + (recordPositionLow(slot) - originLow);
    }
    return high;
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

// Steps 1 and 2 of placement.glsl.
Billboard fetchBillboard() {
    int number = WITH_POINTS == 1 ? gl_VertexID : gl_VertexID >> CORNER_BITS;
    bool isPart = HAS_VERTEX_EXTRAS && WITH_POINTS == 0 && shapeOfVertex() == PART_SHAPE;
    int slot = isPart ? partSlot(number) : number;
    Billboard b = posed(billboardOf(recordAt(slot), positionOf(slot)), shapeOfVertex() == GLOW_SHAPE);
    b.slot = slot;
    if (isPart) {
        b.part = number;
        b.fade *= partFade(number);
    }
    b.imageCorner = imageCornerOf(b);
    return b;
}
