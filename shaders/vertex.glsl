// Shared by the vertex shaders of cards, ribbons and impostors.
#include "hook_names.glsl"
#include "constants.glsl"
#include "uniforms.glsl"
#include "unpack_color.glsl"
#include "layout.glsl"
#include "facing.glsl"
#include "fog.glsl"
#include "placement.glsl"
#include "impostor_placement.glsl"
#include "fetch.glsl"
#include "colors.glsl"
#include "atlas.glsl"
#include "depth_bias.glsl"
#include "sun.glsl"

vec4 decoded(vec4 color) { return vec4(linearLight ? linearFromSrgb(color.rgb) : color.rgb, color.a); }

vec4 tintOf(vec4 color, int frame) { return decoded(color) * vec4(vec3(frameBrightness(frame)), 1.0); }

float farFadeOf(int frame, vec3 position) { return casting ? 1.0 : 1.0 - ramp(distance(position, eye), frameFarFade(frame)); }

vec2 nearFadeOf(int frame) { return casting ? vec2(-2.0, -1.0) : frameNearFade(frame); }

// The plane of the quad that a card shows to the sun, measured from the eye.
vec4 casterPlaneOf(Billboard b) {
    bool isFixed = HAS_AXIS && b.kind == FIXED; // A decal's ground is in the map, even if the decal is not.
    BillboardBasis caster = faceLight(b, sunDirection);
    vec3 front = isFixed ? b.axis : cross(caster.right, caster.up);
    if (HAS_VERTEX_EXTRAS && b.bend != vec3(0.0)) {
        if (isFixed) {
            caster = fixedBasis(b);
        }
        caster = swayed(b, spun(b, caster));
        front = normalize(cross(caster.right, caster.up));
    }
    front = faceforward(front, -sunDirection, front);
    return isFixed || styleIs(b, CASTS_BIT) ? vec4(front, dot(front, eye - anchorInWorld(b))) : noCaster();
}

// The colour that Diagnostics::shading asks for, as four bytes.
uint diagnosticColorOf(uint tag, float facingError) {
    uvec3 heat = uvec3(255.0 * viridis(degrees(facingError) / 60.0) + 0.5);
    return shading == SHADE_TAG ? tag : heat.r | heat.g << 8 | heat.b << 16 | 255u << 24;
}
