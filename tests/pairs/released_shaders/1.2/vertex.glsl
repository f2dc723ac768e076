// What the vertex shaders of cards, ribbons and impostors all need.
#include "hook_names.glsl"
#include "facing.glsl"
#include "camera.glsl"
#include "colors.glsl"
#include "atlas.glsl"
#include "fog.glsl"
#include "fetch.glsl"
#include "depth_bias.glsl"
#include "sun.glsl"

uniform bool linearLight;
uniform int shading;

vec4 tintOf(vec4 color, int frame) {
    return vec4((linearLight ? linearFromSrgb(color.rgb) : color.rgb) * frameBrightness(frame), color.a);
}

float farFadeOf(int frame, vec3 position) { return casting ? 1.0 : 1.0 - ramp(distance(position, eye), frameFarFade(frame)); }

vec2 nearFadeOf(int frame) { return casting ? vec2(-2.0, -1.0) : frameNearFade(frame); }

// The turn that a light sees. Within 20 degrees of its axis a billboard leans away, so that its shadow never
// thins to a line.
BillboardBasis faceLight(Billboard b, vec3 toLight) {
    const vec2 LEAN = vec2(0.93969, 0.34202);
    BillboardBasis ball = billboardSpherical(b.axis, toLight, cross(WORLD_UP, worldFront));
    float along = dot(b.axis, toLight);
    vec3 up = abs(along) < LEAN.x ? b.axis : toLight * (sign(along) * LEAN.x) + ball.up * LEAN.y;
    return BillboardBasis(ball.right, b.kind == SPHERICAL ? ball.up : up);
}

// The plane of the quad that a card shows to the sun, measured from the eye.
vec4 casterPlaneOf(Billboard b) {
    BillboardBasis caster = faceLight(b, sunDirection);
    bool isFixed = HAS_AXIS && b.kind == FIXED; // A decal's ground is in the map, even if the decal is not.
    vec3 front = isFixed ? faceforward(b.axis, -sunDirection, b.axis) : cross(caster.right, caster.up);
    return isFixed || styleIs(b, CASTS_BIT) ? vec4(front, dot(front, eye - b.position)) : noCaster();
}

// The colour that Diagnostics::shading asks for, as four bytes.
uint diagnosticColorOf(uint tag, float facingError) {
    uvec3 heat = uvec3(255.0 * viridis(degrees(facingError) / 60.0) + 0.5);
    return shading == SHADE_TAG ? tag : heat.r | heat.g << 8 | heat.b << 16 | 255u << 24;
}
