// The sun's light, and its shadow map.

uniform vec3 sunDirection;
uniform vec3 sunColor;
uniform vec3 ambientColor;
uniform sampler2DShadow shadowMap;
uniform mat4 shadowFromWorld;
uniform float shadowTexel; // In world units.

// A flat picture has no normals. This is the mean cosine over the lit side of a ball.
const float CARD_COSINE = 0.67;

vec3 shadowPointOf(vec3 position) { return (shadowFromWorld * vec4(position, 1.0)).xyz; }

// From 0 in shadow to 1. All is lit outside the map.
float sunlightAt(vec3 shadowPoint) {
    vec2 outside = abs(shadowPoint.xy - 0.5);
    float lit = textureLod(shadowMap, vec3(shadowPoint.xy, clamp(shadowPoint.z, 0.0, 1.0)), 0.0);
    return max(outside.x, outside.y) > 0.5 ? 1.0 : lit;
}

// A billboard shows one quad to the eye and another, its caster, to the sun, and the two cross. So a point is
// first slid toward the sun until it is clear of its own caster's plane, by a texel's worth of the plane's slope.
vec3 clearOfCaster(vec3 position, vec3 centre, vec3 casterFront) {
    float cosine = max(dot(casterFront, sunDirection), 0.1);
    float behind = max(dot(casterFront, centre - position) / cosine, 0.0);
    return position + sunDirection * (behind + shadowTexel * (1.0 + 2.0 * sqrt(1.0 - min(cosine * cosine, 1.0)) / cosine));
}

// One figure for a whole billboard, from three heights, so that it dims by degrees.
float sunlightAlong(vec3 middle, vec3 halfHeight, vec3 centre, vec3 casterFront) {
    float sum = 0.0;
    for (int i = -1; i <= 1; ++i) {
        sum += sunlightAt(shadowPointOf(clearOfCaster(middle + halfHeight * (0.3 + 0.45 * float(i)), centre, casterFront)));
    }
    return sum / 3.0;
}
