// The vertex path of ribbons, whose corners the CPU has placed. It shares a program with the technique's path, so
// that trails and particles can alternate in one sorted draw call. The renderer has renamed the technique's `main`.

void emitRibbon(int vertex) {
    uint style = ribbonStyle(vertex);
    int frame = int(style & 65535u);
    vec3 position = ribbonPosition(vertex);
    gl_Position = clipFromWorld * vec4(position, 1.0);
    gl_Position.z = testedZ(gl_Position, position, frame);
    fromEye = position - eye;
    emitSprite(frame);
    flags |= RIBBON_BIT | ((style & TILED_STYLE_BIT) != 0u ? TILED_BIT : 0u);
    fadeRanges.zw = frameFarFade(frame);

#if WITH_AXIS && !WITH_POINTS
    // Dividing by the width in each fragment keeps the image straight on a quad that tapers.
    widening = vec2(ribbonWidth(vertex), 1.0);
    imagePoint = vec4(((style & RIGHT_EDGE_BIT) != 0u ? 0.5 : -0.5) * widening.x, ribbonAlong(vertex) - 0.5, 0.5, 0.5);
    thisRect = nextRect = frameRect(frame);
    thisTail = nextTail = frameTail(frame);
    nextShare = 0.0;
    detail = -1.0;
#endif

    // Flat varyings must be equal at all four corners.
    int first = vertex & ~3;
    vec3 middle = 0.5 * (ribbonPosition(first) + ribbonPosition(first + 2));
    tint = tintOf(ribbonColor(vertex), frame);
    tint.a *= isCutout() ? 1.0 : ribbonThinning(vertex);
    casterPlane = noCaster();
    wholeSunlight = HAS_VERTEX_EXTRAS && shadowsWhole ? sunlightAt(middle - eye, casterPlane) : 1.0;
    tint.rgb *= LIGHT_BY_PIXEL ? vec3(1.0) : cardLight(flags, wholeSunlight);
    fogAmount = 0.0;
    fade = undissolved = 1.0;
    glyphEdge = vec2(0.0);

    imageRight = ribbonPosition(first + 1) - ribbonPosition(first) + ribbonPosition(first + 2) - ribbonPosition(first + 3);
    imageUp = ribbonPosition(first + 3) - ribbonPosition(first) + ribbonPosition(first + 2) - ribbonPosition(first + 1);
    flags |= dot(cross(imageRight, imageUp), towardEye(middle)) < 0.0 ? MIRRORED_BIT : 0u;
    uvec4 bytes = uvec4(ribbonStyle(first), ribbonStyle(first + 1), ribbonStyle(first + 2), ribbonStyle(first + 3)) >> USER_BYTE_SHIFT;
    userData = bytes.x | bytes.y << 8 | bytes.z << 16 | bytes.w << 24;
    diagnosticColor = diagnosticColorOf(0u, 0.0);
}

void main() {
    if (HAS_AXIS && shapeOfVertex() == RIBBON_SHAPE) {
        emitRibbon((vertexCode() >> CORNER_BITS) * 4 + (vertexCode() & 3));
    } else {
        techniqueMain();
    }
}
