// Samples one frame of the atlas, which holds each frame's mipmaps as separate rectangles.

uniform sampler2D atlas;
uniform vec2 atlasTexel;

// Exactly 2 to the power of -level, which exp2 need not be.
float levelScale(int level) {
    return intBitsToFloat((127 - level) << 23);
}

// A cutout's mipmaps stop at 8 texels.
int lastLevel(vec4 frame) {
    int halvings = (floatBitsToInt(max(frame.z, frame.w)) >> 23) - 127;
    return CUTOUT ? max(halvings - 3, 0) : halvings;
}

// The twin of levelOffset in src/billboard/atlas/atlas.cpp.
vec4 levelRect(vec4 frame, int level) {
    vec2 size = frame.zw * levelScale(level);
    vec2 along = frame.zw - floor(2.0 * size);
    vec2 offset = frame.z > frame.w ? vec2(along.x, frame.w) : vec2(frame.z, along.y);
    return vec4(frame.xy + (level == 0 ? vec2(0.0) : offset), max(floor(size), 1.0));
}

// From how many texels one pixel spans, across and down.
float levelOfDetail(vec2 across, vec2 down) {
    return 0.5 * log2(clamp(max(dot(across, across), dot(down, down)), 1.0, 1e12));
}

vec4 nearestLevelRect(vec4 frame, float detail) {
    return FILTER_NEAREST ? frame : levelRect(frame, min(int(detail + 0.5), lastLevel(frame)));
}

// The outermost texel centres. Clamping to them keeps the neighbours out.
vec4 limitsOf(vec4 area) {
    return vec4(area.xy + 0.5, area.xy + area.zw - 0.5) * atlasTexel.xyxy;
}

// `point` is measured from the image's centre, with y up. The atlas has its top row first.
vec2 atlasPoint(vec4 area, vec2 point) {
    return (area.xy + vec2(0.5 + point.x, 0.5 - point.y) * area.zw) * atlasTexel;
}

vec4 readAtlas(vec2 where, vec4 limits) {
    return textureLod(atlas, clamp(where, limits.xy, limits.zw), 0.0);
}

vec4 sampleRect(vec4 area, vec2 point) {
    return readAtlas(atlasPoint(area, point), limitsOf(area));
}

vec4 sampleFrame(vec4 frame, vec2 point, float detail) {
    // Blending two levels of a cutout would blur its alpha and so lose its coverage.
    if (!FILTER_TRILINEAR || CUTOUT) {
        return sampleRect(nearestLevelRect(frame, detail), point);
    }
    int last = lastLevel(frame);
    return mix(sampleRect(levelRect(frame, min(int(detail), last)), point),
               sampleRect(levelRect(frame, min(int(detail) + 1, last)), point), fract(detail));
}
