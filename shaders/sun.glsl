// Sunlight, and the shadow map that the host has drawn.

uniform sampler2DShadow shadowMap;

// A flat picture has no normals. This is the mean cosine over the lit side of a ball.
const float CARD_COSINE = 0.67;

// What a card's colour is multiplied by, with `sunlight` from 0 in shadow to 1.
vec3 cardLight(uint flags, float sunlight) {
    vec3 full = ambientColor + CARD_COSINE * sunColor;
    vec3 shade = (flags & TAKES_SHADOW_BIT) != 0u ? ambientColor / max(full, 1e-6) : vec3(1.0);
    return ((flags & LIT_BIT) != 0u ? full : vec3(1.0)) * mix(shade, vec3(1.0), sunlight);
}

// From 0 in shadow to 1, at a point measured from the eye. All is lit outside the map.
//
// A billboard shows one quad to the eye and another, its caster, to the sun, and the two cross. So the point is
// first slid toward the sun until it is clear of its own caster's plane, by a texel's worth of the plane's slope.
float sunlightAt(vec3 fromEye, vec4 casterPlane) {
    float cosine = max(dot(casterPlane.xyz, sunDirection), 0.1);
    float behind = max(-dot(casterPlane, vec4(fromEye, 1.0)) / cosine, 0.0);
    float slope = sqrt(1.0 - min(cosine * cosine, 1.0)) / cosine;
    vec3 point = (shadowFromEye * vec4(fromEye + sunDirection * (behind + shadowTexel * (1.0 + 2.0 * slope)), 1.0)).xyz;
    // Direct3D has no explicit-level form of this read for vertex shaders. The map has one level.
    float lit = texture(shadowMap, vec3(point.xy, clamp(point.z, 0.0, 1.0)));
    return max(abs(point.x - 0.5), abs(point.y - 0.5)) > 0.5 ? 1.0 : lit;
}

// One figure for a whole billboard, from three heights, so that it dims by degrees.
float sunlightAlong(vec3 middle, vec3 halfHeight, vec4 casterPlane) {
    return (sunlightAt(middle - 0.15 * halfHeight, casterPlane) + sunlightAt(middle + 0.3 * halfHeight, casterPlane) +
            sunlightAt(middle + 0.75 * halfHeight, casterPlane)) / 3.0;
}

// For what casts no shadow: every point is clear of this plane.
vec4 noCaster() { return vec4(sunDirection, 1e30); }
