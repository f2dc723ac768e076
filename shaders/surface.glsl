// The colour of a billboard at this fragment.
#define VARYING in
#include "varyings.glsl"
#include "atlas.glsl"
#include "depth.glsl"
#include "fragment.glsl"
#include "sun.glsl"

vec4 filteredTexel(vec2 point) {
    float filtering = HAS_OWN_FILTER ? extras.x : filterOf(vec4(-1.0));
    bool nearest = filtering == NEAREST;
    if (!LEVEL_BY_PIXEL) {
        vec4 texel = sampleLevels(rect, tail, detail, point, nearest);
        return HAS_FRAME_BLEND ? mix(texel, sampleLevels(nextRect, nextTail, detail, point, nearest), effects.x) : texel;
    }
    float here = levelOfDetail(dFdx(point) * rect.zw, dFdy(point) * rect.zw);
    float level = levelFor(detail < 0.0 ? here : detail, filtering, CUTOUT || (ON_TOP && extras.y > 0.0));
    vec4 texel = sampleFrame(rect, tail, level, point, nearest);
    return HAS_FRAME_BLEND ? mix(texel, sampleFrame(nextRect, nextTail, level, point, nearest), effects.x) : texel;
}

// The sprite's texel, premultiplied, and faded by as much as it was widened.
vec4 spriteTexel() {
    vec4 where = POINTS ? gl_FragCoord.xyxy * pointScale + pointOffset : imagePoint;
    vec2 stretch = HAS_MIN_PIXELS ? max(widening, 1.0) : vec2(1.0);
    where.xy /= stretch;
    vec4 texel = FLAT_COLOR ? rect : ONE_READ ? readAtlas(where.xy, rect, 0.0) : filteredTexel(where.xy);
    if (!PREMULTIPLIED) {
        texel.rgb *= texel.a; // Too late: filtering has mixed in the colour of the clear texels.
    }
    bool overshot = FITTED && (max(where.z, where.w) >= 1.0 || (!POINTS && min(where.z, where.w) < 0.0));
    bool overWidened = HAS_MIN_PIXELS && !MULTISAMPLED && abs(where.x) > 0.52;
    return overshot || overWidened ? vec4(0.0) : CUTOUT ? texel : texel / (stretch.x * stretch.y);
}

vec4 fogged(vec4 color) { return fogged(color, effects.z); }

vec4 shadowed(vec4 color) {
    return SHADOW_BY_PIXEL ? vec4(color.rgb * mix(shade, vec3(1.0), sunlightAt(shadowPoint)), color.a) : color;
}

float solidDepthHere() { return SCALED ? shrunkDepth(gl_FragCoord.xy) : texelFetch(solidDepth, ivec2(gl_FragCoord.xy), 0).r; }

float viewDepth(float depth) { return viewDepth(gl_FragCoord.xy, depth); }

vec4 blendedColor() {
    vec4 color = spriteTexel();
    if (ON_TOP && extras.y > 0.0) {
        color = color.a * effects.w < 0.5 ? vec4(0.0) : color / (color.a * effects.w);
    }
    color *= HAS_TINT ? tint : vec4(1.0);
    if (HAS_SOFT && effects.y > 0.0) {
        color *= clamp((viewDepth(solidDepthHere()) - viewDepth(gl_FragCoord.z)) / effects.y, 0.0, 1.0);
    }
    return fogged(shadowed(color * nearFade(fromEye, extras.zw)));
}
