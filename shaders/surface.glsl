// The colour of a billboard at this fragment.
#define VARYING in
#include "varyings.glsl"
#include "atlas.glsl"

uniform vec4 soleRect;
uniform vec3 fogColor;
uniform sampler2D solidDepth;
uniform vec4 depthTerms;

// The sprite's texel, premultiplied, and faded by as much as it was widened.
vec4 spriteTexel() {
    vec2 stretch = HAS_MIN_PIXELS ? max(widening, 1.0) : vec2(1.0);
    vec2 fromCentre = imagePoint.xy / stretch;
    vec2 point = vec2(0.5 + fromCentre.x, 0.5 - fromCentre.y);
    vec4 frame = HAS_SEVERAL_FRAMES ? rect : soleRect;
    float detail = levelOfDetail(frame, point);
    vec4 texel = sampleFrame(frame, point, detail);
    if (HAS_FRAME_BLEND) {
        texel = mix(texel, sampleFrame(nextRect, point, detail), effects.x);
    }
    if (!PREMULTIPLIED) {
        texel.rgb *= texel.a; // Too late: filtering has mixed in the colour of the clear texels.
    }
    bool overshot = FITTED && (min(imagePoint.z, imagePoint.w) < 0.0 || max(imagePoint.z, imagePoint.w) >= 1.0);
    bool overWidened = HAS_MIN_PIXELS && !MULTISAMPLED && abs(fromCentre.x) > 0.52;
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
