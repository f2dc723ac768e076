// The colour of a billboard at this fragment.
#define VARYING in
#include "varyings.glsl"
#include "atlas.glsl"

uniform vec3 fogColor;
uniform sampler2D solidDepth;
uniform vec4 depthTerms;

vec4 filteredTexel(vec2 point) {
    float level = detail;
    if (HAS_AXIAL) {
        float here = levelOfDetail(dFdx(point) * rect.zw, dFdy(point) * rect.zw);
        level = detail < 0.0 ? here : detail;
    }
    vec4 texel = sampleFrame(rect, point, level);
    return HAS_FRAME_BLEND ? mix(texel, sampleFrame(nextRect, point, level), effects.x) : texel;
}

// The sprite's texel, premultiplied, and faded by as much as it was widened.
vec4 spriteTexel() {
    vec4 where = POINTS ? gl_FragCoord.xyxy * pointScale + pointOffset : imagePoint;
    vec2 stretch = HAS_MIN_PIXELS ? max(widening, 1.0) : vec2(1.0);
    where.xy /= stretch;
    vec4 texel = FLAT_COLOR ? rect : ONE_READ ? readAtlas(where.xy, rect) : filteredTexel(where.xy);
    if (!PREMULTIPLIED) {
        texel.rgb *= texel.a; // Too late: filtering has mixed in the colour of the clear texels.
    }
    bool overshot = FITTED && (max(where.z, where.w) >= 1.0 || (!POINTS && min(where.z, where.w) < 0.0));
    bool overWidened = HAS_MIN_PIXELS && !MULTISAMPLED && abs(where.x) > 0.52;
    return overshot || overWidened ? vec4(0.0) : CUTOUT ? texel : texel / (stretch.x * stretch.y);
}

// From a depth buffer's value to the distance along the view.
float viewDepth(float depth) {
    float ndc = 2.0 * depth - 1.0;
    return (depthTerms.x - ndc * depthTerms.y) / (depthTerms.z - ndc * depthTerms.w);
}

float solidDepthHere() {
    return texelFetch(solidDepth, ivec2(gl_FragCoord.xy), 0).r;
}

// Premultiplied. Fog tints only what hides the background: added light just dims.
vec4 fogged(vec4 color) {
    return HAS_FOG ? vec4(mix(color.rgb, fogColor * color.a, effects.z), color.a) : color;
}

vec4 blendedColor() {
    vec4 color = HAS_TINT ? spriteTexel() * tint : spriteTexel();
    if (HAS_SOFT && effects.y > 0.0) {
        float solid = solidDepthHere();
        color *= solid < 1.0 ? clamp((viewDepth(solid) - viewDepth(gl_FragCoord.z)) / effects.y, 0.0, 1.0) : 1.0;
    }
    return fogged(color);
}
