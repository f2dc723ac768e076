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

// The twin of levelOffset in src/billboard/core/atlas.cpp.
vec4 levelRect(vec4 frame, int level) {
    vec2 size = frame.zw * levelScale(level);
    vec2 along = frame.zw - floor(2.0 * size);
    vec2 offset = frame.z > frame.w ? vec2(along.x, frame.w) : vec2(frame.z, along.y);
    return vec4(frame.xy + (level == 0 ? vec2(0.0) : offset), max(floor(size), 1.0));
}

// `point` runs from (0, 0) at the top left to (1, 1). The clamp keeps the neighbours out.
vec4 sampleRect(vec4 area, vec2 point) {
    return textureLod(atlas, (area.xy + clamp(point * area.zw, vec2(0.5), area.zw - 0.5)) * atlasTexel, 0.0);
}

float levelOfDetail(vec4 frame, vec2 point) {
    vec2 across = dFdx(point) * frame.zw;
    vec2 down = dFdy(point) * frame.zw;
    return 0.5 * log2(clamp(max(dot(across, across), dot(down, down)), 1.0, 1e12));
}

vec4 sampleFrame(vec4 frame, vec2 point, float detail) {
    if (FILTER_NEAREST) {
        return sampleRect(frame, point);
    }
    int last = lastLevel(frame);
    // Blending two levels of a cutout would blur its alpha and so lose its coverage.
    if (!FILTER_TRILINEAR || CUTOUT) {
        return sampleRect(levelRect(frame, min(int(detail + 0.5), last)), point);
    }
    return mix(sampleRect(levelRect(frame, min(int(detail), last)), point),
               sampleRect(levelRect(frame, min(int(detail) + 1, last)), point), fract(detail));
}
