// Shared by the fragment shaders of cards, ribbons and impostors.
#include "hook_call.glsl"
#include "uniforms.glsl"
#include "unpack_color.glsl"
#include "colors.glsl"
#include "atlas.glsl"
#include "fog.glsl"
#include "sun.glsl"

// Interleaved gradient noise (Jimenez, 2014): from 0 to 1, and even over any few pixels.
float dither() { return fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715)))); }

// The alpha test: how much of this pixel a cutout covers. With alpha to coverage its edge is one pixel wide.
float cutoutCoverage(float alpha, float cut) {
    float edge = min((alpha - cut) / max(fwidth(alpha), 1e-4) + 0.5, 1.0);
    // The colour of a nearly clear texel is mostly rounding, so it gets no sample.
    return HAS_ALPHA_TO_COVERAGE && smoothCutouts && alpha > 0.125 * cut && alpha < 1.0 ? edge : step(cut, alpha + 1e-6);
}

vec4 straightened(vec4 color) { return vec4(color.rgb / max(color.a, 1e-5), color.a); }

vec4 hookResult(vec4 given, vec4 shaded) {
    float alpha = hookChangesAlpha ? shaded.a : given.a;
    return vec4(shaded.rgb * max(alpha, given.a > 0.0 ? 0.0 : 1e-5), alpha);
}

// Takes and returns a premultiplied colour. The columns of `axes` are the right, the up and the front.
vec4 runHook(vec4 color, vec2 point, vec3 pointFromEye, mat3 axes, uint spriteFlags, uint hostData) {
    billboard0ImagePoint = point;
    billboard0Position = eyeInHostWorld + pointFromEye;
    billboard0UserData = hostData;
    billboard0Time = time;
    billboard0LinearLight = linearLight;
    billboard0FromEye = pointFromEye;
    vec4 straight = straightened(color);
    vec4 shaded = billboard0_callHook(BillboardFragment(straight, point, billboard0Position, normalize(axes[0]), normalize(axes[1]),
                                                        normalize(axes[2]), int(spriteFlags >> 16), hostData));
    return hookResult(color, shaded);
}

// For users' copies of release 1.2's surface.glsl.
vec4 runHook(BillboardFragment f) {
    f.color.rgb /= max(f.color.a, 1e-5);
    return hookResult(f.color, billboard0_callHook(f));
}

bool isTextured() { return !HAS_EXTRAS || shading == SHADE_TEXTURED; }

// Overdraw and wires show whole shapes. The other diagnostic shadings leave out clear texels.
bool showsClearTexels() { return HAS_EXTRAS && (shading == SHADE_OVERDRAW || shading == SHADE_WIREFRAME); }

vec4 diagnosticShade(uint bytes) {
    vec4 color = unpackColor(bytes);
    if (shading == SHADE_FACING_ERROR) {
        return vec4(targetEncodes ? linearFromSrgb(color.rgb) : color.rgb, 1.0);
    }
    return shading == SHADE_TAG ? color : shading == SHADE_OVERDRAW ? vec4(1.0, 0.0, 0.0, 0.0) : vec4(0.85, 0.87, 0.9, 1.0);
}
