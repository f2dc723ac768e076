// Reads a billboard by gl_VertexID: there are no vertex attributes. The layouts are those of Record and
// FrameEntry in src/billboard/core. The renderer declares the HAS_ constants, true for what is in use.

uniform usamplerBuffer records;
uniform samplerBuffer frames;
uniform int soleFrame;
uniform vec4 soleRect;

const int SPHERICAL = 0;
const int CYLINDRICAL = 1;
const int AXIAL = 2;

struct Billboard {
    int slot;
    int kind;
    vec3 position;
    vec3 axis;
    vec2 size;
    vec2 anchor;
    float spin;
    vec4 color;
    int frame;
    float frameBlend;
    bool inPixels;
    bool marker; // Spherical and sized in pixels: it lies in the screen's plane.
    uint tag;
};

vec4 frameTexel(int frame, int index) { return texelFetch(frames, frame * 19 + index); }
vec4 frameRect(int frame) { return HAS_SEVERAL_FRAMES ? frameTexel(frame, 0) : soleRect; }
float frameMinPixels(int frame) { return frameTexel(frame, 1).x; }
float frameSoftness(int frame) { return frameTexel(frame, 1).y; }
float frameBrightness(int frame) { return frameTexel(frame, 1).z; }
float frameOpacity(int frame) { return frameTexel(frame, 1).w; }
int nextFrame(int frame) { return int(frameTexel(frame, 2).x); }
int endOnFrame(int frame) { return int(frameTexel(frame, 2).y); }
vec4 frameCorner(int frame) { return frameTexel(frame, 3 + (gl_VertexID & 15)); }

// Constant when only one kind is drawn, so that the compiler drops the others' code.
int kindOf(uint style) {
    int stored = int(style >> 16 & 3u);
    bool spherical = HAS_SPHERICAL && (stored == SPHERICAL || !(HAS_CYLINDRICAL || HAS_AXIAL));
    bool cylindrical = HAS_CYLINDRICAL && (stored == CYLINDRICAL || !HAS_AXIAL);
    return spherical ? SPHERICAL : cylindrical || !HAS_AXIAL ? CYLINDRICAL : AXIAL;
}

Billboard unpackBillboard(int slot) {
    uvec4 first = texelFetch(records, slot * 4);
    uvec4 second = texelFetch(records, slot * 4 + 1);
    uvec4 third = texelFetch(records, slot * 4 + 2);
    Billboard b;
    b.slot = slot;
    b.kind = kindOf(first.w);
    b.position = uintBitsToFloat(first.xyz);
    b.axis = HAS_AXIAL ? uintBitsToFloat(texelFetch(records, slot * 4 + 3).xyz) : WORLD_UP;
    b.size = uintBitsToFloat(second.xy);
    b.anchor = HAS_ANCHOR ? uintBitsToFloat(third.xy) : vec2(0.5);
    b.spin = uintBitsToFloat(second.w);
    b.color = vec4(uvec4(second.z) >> uvec4(0, 8, 16, 24) & 255u) / 255.0;
    b.frame = HAS_SEVERAL_FRAMES ? int(first.w & 65535u) : soleFrame;
    b.frameBlend = uintBitsToFloat(third.z);
    b.inPixels = HAS_PIXEL_SIZE && (first.w >> 18 & 1u) != 0u;
    b.marker = b.inPixels && b.kind == SPHERICAL;
    b.tag = third.w;
    return b;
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
    b.frame = endOnFrame(b.frame);
    b.frameBlend = 0.0;
    return b;
}

Billboard fetchBillboard() {
    Billboard b = unpackBillboard(gl_VertexID >> 5);
    if (HAS_END_ON && b.kind == AXIAL && endOnFrame(b.frame) >= 0) {
        b = withEndOnGlow(b, (gl_VertexID & 16) != 0);
    }
    return b;
}
