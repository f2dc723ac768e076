// Samples one frame of the atlas, which holds each frame's mipmaps as separate rectangles.
#include "atlas_layout.glsl"

uniform sampler2D atlas;           // While there is one page, which is quicker to read.
uniform sampler2DArray atlasPages;
uniform vec2 atlasTexel;

// A frame's `rect` is its level 0. Its `tail` is where the other levels start, the last level, and its own filter.
const float NEAREST = 0.0;
const float TRILINEAR = 2.0;

float filterOf(vec4 tail) {
    return HAS_OWN_FILTER && tail.w >= 0.0 ? tail.w : FILTER_NEAREST ? NEAREST : FILTER_TRILINEAR ? TRILINEAR : 1.0;
}

// The twin of Picture::levelPlace in src/billboard/atlas/picture.cpp.
vec4 levelRect(vec4 rect, vec4 tail, int wanted) {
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
// alpha and so lose its coverage.
float levelFor(float detail, float filtering, bool cutout) {
    return filtering == NEAREST ? 0.0 : filtering == TRILINEAR && !cutout ? detail : floor(detail + 0.5);
}

// The outermost texel centres. Clamping to them keeps the neighbours out.
vec4 limitsOf(vec4 area) { return vec4(area.xy + 0.5, area.xy + area.zw - 0.5) * atlasTexel.xyxy; }

// `point` is measured from the image's centre, with y up. The atlas has its top row first.
vec2 atlasPoint(vec4 area, vec2 point) { return (area.xy + vec2(0.5 + point.x, 0.5 - point.y) * area.zw) * atlasTexel; }

vec4 readAtlas(vec2 where, vec4 limits, float layer) {
    where = clamp(where, limits.xy, limits.zw);
    return HAS_ATLAS_LAYERS ? textureLod(atlasPages, vec3(where, layer), 0.0) : textureLod(atlas, where, 0.0);
}

vec4 sampleRect(vec4 area, vec2 point, bool nearest) {
    float layer = HAS_ATLAS_LAYERS ? floor((area.x + 0.5) * (1.0 / LAYER_STRIDE)) : 0.0;
    area.x -= layer * LAYER_STRIDE;
    vec2 centred = (floor((point + 0.5) * area.zw) + 0.5) / area.zw - 0.5;
    return readAtlas(atlasPoint(area, HAS_OWN_FILTER && nearest ? centred : point), limitsOf(area), layer);
}

vec4 sampleLevels(vec4 fine, vec4 coarse, float share, vec2 point, bool nearest) {
    vec4 texel = sampleRect(fine, point, nearest);
    bool mayBlend = !CUTOUT && (FILTER_TRILINEAR || HAS_OWN_FILTER);
    return mayBlend ? mix(texel, sampleRect(coarse, point, false), share) : texel;
}

vec4 sampleFrame(vec4 rect, vec4 tail, float level, vec2 point, bool nearest) {
    return sampleLevels(levelRect(rect, tail, int(level)), levelRect(rect, tail, int(level) + 1), fract(level), point, nearest);
}
