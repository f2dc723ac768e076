// Reads a card's or a ribbon's sprite at this fragment: filtering, flipbook blending and text.

#if WITH_POINTS
#undef imagePoint // With a hook, it has a prefix.
#define imagePoint (gl_FragCoord.xy * pointMap.xy + pointMap.zw)
bool overshoots() { return any(notEqual(greaterThan(gl_FragCoord.xy, abs(pointEdge)), lessThan(pointEdge, vec2(0.0)))); }
#else
bool overshoots() { return max(imagePoint.z, imagePoint.w) >= 1.0 || min(imagePoint.z, imagePoint.w) < 0.0; }
#endif

vec2 stretch() { return isRibbon() ? max(widening, 1e-20) : HAS_SCREEN_SIZE ? max(widening, 1.0) : vec2(1.0); }

// Measured from the image's centre. A tiled ribbon's y runs on past the image.
vec2 unwrappedPoint() { return imagePoint.xy / stretch(); }

vec2 wrapped(vec2 point) { return HAS_AXIS && (flags & TILED_BIT) != 0u ? vec2(point.x, fract(point.y + 0.5) - 0.5) : point; }

#if WITH_EXTRAS && !WITH_POINTS
#include "lettering.glsl"
#endif

#if WITH_ONE_COLOR
vec4 filteredTexel() { return vec4(ivec4(oneColorTexel & 65535u, oneColorTexel >> 16)) * (1.0 / 65535.0); }
#elif WITH_ONE_READ
vec4 filteredTexel() { return readAtlas(clamp(imagePoint.xy, readLimits.xy, readLimits.zw), readPage); }
#else

// Moves a bilinear read toward the centre of its texel, leaving `blur` texels of blending across each border.
vec2 sharpened(vec2 point, vec2 texels, vec2 blur) {
    vec2 place = (point + 0.5) * texels;
    vec2 border = floor(place + 0.5);
    vec2 side = filtering() == NEAREST ? step(border, place) - 0.5 : clamp((place - border) / blur, -0.5, 0.5);
    return (border + side) / texels - 0.5;
}

// Reads one frame, between the two mipmaps round `level`.
vec4 sampleLevels(vec4 fine, vec4 coarse, float level, vec2 point, vec2 perPixel) {
    vec2 finePoint = point;
    if (HAS_SHARP_FILTER && (filtering() == NEAREST || filtering() == PIXEL_ART) && level < 1.0) {
        finePoint = sharpened(point, fine.zw, clamp(perPixel * fine.zw, 1e-5, 1.0));
    }
    vec4 texel = sampleRect(fine, finePoint);
    if (HAS_TRILINEAR && HAS_BLENDED && fract(level) > 0.0) { // A magnified sprite needs no second read.
        texel = mix(texel, sampleRect(coarse, point), fract(level));
    }
    return texel;
}

vec2 pointAcross, pointDown; // How the point changes to the next pixels.

#define HAS_TEXEL_AT
vec4 texelAt(vec2 point) {
#if WITH_AXIS
    float found = detail < 0.0 ? levelOfDetail(pointAcross * thisRect.zw, pointDown * thisRect.zw) : detail;
    float mipLevel = levelFor(found, filtering(), isCutout());
    vec4 thisFine = levelRect(thisRect, thisTail, int(mipLevel));
    vec4 thisCoarse = levelRect(thisRect, thisTail, int(mipLevel) + 1);
    vec4 nextFine = levelRect(nextRect, nextTail, int(mipLevel));
    vec4 nextCoarse = levelRect(nextRect, nextTail, int(mipLevel) + 1);
#endif
    vec2 perPixel = abs(pointAcross) + abs(pointDown);
    vec4 texel = sampleLevels(thisFine, thisCoarse, mipLevel, point, perPixel);
    if (HAS_FRAME_BLEND && nextShare > 0.0) {
        texel = mix(texel, sampleLevels(nextFine, nextCoarse, mipLevel, point, perPixel), nextShare);
    }
    if (HAS_EXTRAS && !premultipliedTexels) {
        texel.rgb *= texel.a; // Premultiplying after filtering leaves a halo, as this diagnostic shows.
    }
    return texel;
}

vec4 filteredTexel() {
    pointAcross = dFdx(unwrappedPoint());
    pointDown = dFdy(unwrappedPoint());
#if WITH_EXTRAS && !WITH_POINTS
    if (isLabel()) {
        return letteringTexel(unwrappedPoint() + 0.5, pointAcross, pointDown);
    }
#endif
    return texelAt(wrapped(unwrappedPoint()));
}
#endif

// Premultiplied, and faded by as much as minPixels widened it.
vec4 spriteTexel() {
    vec4 texel = filteredTexel();
    bool overWidened = HAS_SCREEN_SIZE && !multisampled && !isRibbon() && !isLabel() && abs(unwrappedPoint().x) > 0.52;
    return overshoots() || overWidened ? vec4(0.0) : isCutout() || isRibbon() ? texel : texel / (stretch().x * stretch().y);
}
