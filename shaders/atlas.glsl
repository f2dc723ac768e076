// Samples the atlas, an array texture that holds each mipmap level of each frame as a rectangle of its own.
// A rectangle is x, y, width and height in texels. Its x includes its page times ATLAS_PAGE_STRIDE.
#include "constants.glsl"

uniform sampler2DArray atlas;
uniform vec2 atlasTexel;

// One level of a frame. `rect` is level 0; `tail` is where the other levels start, and the last level's number.
// Picture::levelPlace in src/billboard/atlas/picture.cpp does the same on the CPU.
vec4 levelRect(vec4 rect, vec3 tail, int wanted) {
    int level = min(wanted, int(tail.z));
    vec2 size = rect.zw * intBitsToFloat((127 - level) << 23); // Exactly a power of two, which exp2 need not give.
    vec2 along = rect.zw - floor(2.0 * size);
    vec2 start = tail.xy + (rect.z > rect.w ? vec2(along.x, 0.0) : vec2(0.0, along.y));
    return vec4(level == 0 ? rect.xy : start, max(floor(size), 1.0));
}

// From how many texels one pixel spans, across and down.
float levelOfDetail(vec2 across, vec2 down) {
    return 0.5 * log2(clamp(max(dot(across, across), dot(down, down)), 1.0, 1e12));
}

// The level to read, with the share of the next as its fraction. Blending two levels of a cutout would blur its
// alpha, and so change how much of it passes the alpha test.
float levelFor(float detail, int filtering, bool cutout) {
    bool blends = HAS_TRILINEAR && filtering >= TRILINEAR && !cutout;
    return HAS_SHARP_FILTER && filtering == NEAREST ? 0.0 : blends ? detail : floor(detail + 0.5);
}

float pageOf(vec4 rect) { return floor((rect.x + 0.5) * (1.0 / ATLAS_PAGE_STRIDE)); }

vec4 withinPage(vec4 rect) { return vec4(rect.x - pageOf(rect) * ATLAS_PAGE_STRIDE, rect.yzw); }

// The outermost texel centres. Clamping to them keeps neighbouring frames from bleeding in.
vec4 limitsOf(vec4 rect) { return vec4(rect.xy + 0.5, rect.xy + rect.zw - 0.5) * atlasTexel.xyxy; }

// `point` is measured from the image's centre, with y up. The atlas has its top row first.
vec2 atlasPoint(vec4 rect, vec2 point) { return (rect.xy + vec2(0.5 + point.x, 0.5 - point.y) * rect.zw) * atlasTexel; }

vec4 readAtlas(vec2 where, float page) { return textureLod(atlas, vec3(where, page), 0.0); }

// The same as clamping atlasPoint to limitsOf, in fewer steps.
vec4 sampleRect(vec4 rect, vec2 point) {
    vec2 texel = clamp(vec2(0.5 + point.x, 0.5 - point.y) * rect.zw, vec2(0.5), rect.zw - 0.5);
    texel += withinPage(rect).xy;
    texel = HAS_SHARP_FILTER && texel.y >= TRANSPOSED_Y ? vec2(texel.y - TRANSPOSED_Y, texel.x) : texel;
    return readAtlas(texel * atlasTexel, pageOf(rect));
}
