// The colour of a card or a ribbon at this fragment: texel, tint, hook, alpha test, fades, light and fog, in turn.
#include "fragment.glsl"
#define VARYING in
#include "varyings.glsl"
#include "texel.glsl"
#include "depth.glsl"

uniform bool multiplies; // This draw call multiplies what is behind, which has its own fog already.

vec4 billboard0Texel(vec2 point) {
#ifdef HAS_TEXEL_AT
    vec2 fromCentre = wrapped(point - 0.5);
    return isLabel() || max(abs(fromCentre.x), abs(fromCentre.y)) > 0.5 ? vec4(0.0) : straightened(texelAt(fromCentre));
#else
    return point == clamp(point, 0.0, 1.0) ? straightened(filteredTexel()) : vec4(0.0);
#endif
}

vec4 hookedColor(vec4 color) {
    vec3 front = cross(normalize(imageRight), normalize(imageUp)) * ((flags & MIRRORED_BIT) != 0u ? -1.0 : 1.0);
    vec2 point = wrapped(unwrappedPoint());
    vec3 place = WITH_POINTS == 1 ? fromEye + imageRight * point.x + imageUp * point.y : fromEye;
    point = isLabel() ? pointInGlyph - 0.5 : point;
    billboard0Frame = isLabel() ? 0 : int(glyphEdge.y);
    vec4 shaded = runHook(color, point + 0.5, place, mat3(imageRight, imageUp, front), flags, userData);
    return WITH_POINTS == 1 && overshoots() ? vec4(0.0) : shaded;
}

float distanceFade() {
    float range = length(fromEye);
    float left = isCutout() ? undissolved : float(undissolved > dither());
    return fade * left * ramp(range, fadeRanges.xy) * (HAS_AXIS ? 1.0 - ramp(range, fadeRanges.zw) : 1.0);
}

// Soft particles fade as they near the solid behind them.
float depthFade() {
    float solid = texelFetch(solidDepth, ivec2(gl_FragCoord.xy), 0).r;
    // Where this is the depth test, no depth buffer is attached, and some drivers then ignore glPolygonOffset. So the
    // offset is added here.
    float offset = polygonOffset * max(abs(dFdx(gl_FragCoord.z)), abs(dFdy(gl_FragCoord.z)));
    float testedDepth = shownBehind == 0.0 ? gl_FragCoord.z + offset : gl_FragCoord.z;
    float ownDepth = testedDepth - offset;
    float gap = viewDepth(gl_FragCoord.xy, solid) - depthAlongView(gl_FragCoord.xy, ownDepth);
    float shown = softness > 0.0 ? clamp(gap / softness, 0.0, 1.0) : 1.0;
    if (shownBehind >= 0.0) {
        // A fixed-point depth has been rounded, by the same amount at any depth. Reversed depth is kept in floats.
        bool behind = depthSign > 0.0 ? testedDepth > solid + 2e-7 : testedDepth < solid * (1.0 - 1e-6);
        shown = behind ? shownBehind : shown;
    }
    return shown;
}

vec4 litAndFogged(vec4 color) {
    if (LIGHT_BY_PIXEL) {
        float sunlight = HAS_PIXEL_SHADOW && shadowsByPixel ? sunlightAt(fromEye, casterPlane) : wholeSunlight;
        color.rgb *= cardLight(flags, HAS_ROUNDNESS ? sunlight * clamp(sunSide, 0.0, 1.0 / CARD_COSINE) : sunlight);
    }
#if WITH_AXIS && !WITH_POINTS
    float fog = detail < 0.0 ? fogAmountAt(length(fromEye)) : fogAmount; // A ribbon, or a long card.
#else
    float fog = fogAmount;
#endif
    return !HAS_FOG ? color : HAS_BLENDED && HAS_TINT && multiplies ? color * (1.0 - fog) : fogged(color, fog);
}

// Premultiplied. A cutout's alpha is its coverage, and where it has none the fragment is discarded.
vec4 surfaceColor() {
    vec4 color = spriteTexel();
    if (HAS_TINT) {
        color *= TINT_PREMULTIPLIED ? tint : vec4(tint.rgb * tint.a, tint.a);
    }
    if (HAS_EXTRAS && hooked) {
        color = hookedColor(color);
    }
    float shown = HAS_FADE ? distanceFade() : 1.0;
    float coverage = HAS_CUTOUT ? cutoutCoverage(color.a, alphaCut) : 1.0;
    bool cutAway = coverage <= 0.0 || (HAS_FADE && shown <= dither()); // A cutout cannot blend, so it dissolves.

    vec4 blended = color * (HAS_DEPTH_READ && HAS_BLENDED && readsDepth ? shown * depthFade() : shown);
    blended.a = HAS_TINT && !TINT_PREMULTIPLIED && isAdditive() ? 0.0 : blended.a;
    vec4 result = litAndFogged(isCutout() ? vec4(color.rgb / max(color.a, 1e-4), 1.0) : blended);
    if (!showsClearTexels() && (isCutout() ? cutAway : !isTextured() && color.a * shown < 0.05)) {
        discard;
    }
    return !isTextured() ? diagnosticShade(diagnosticColor) : isCutout() ? vec4(result.rgb, coverage) : result;
}

// The name that blended.frag uses, and so users' copies of it.
vec4 blendedColor() { return surfaceColor(); }
