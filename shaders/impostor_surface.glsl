// What the impostor's two fragment shaders share.
#define VARYING in
#include "impostor_varyings.glsl"
#include "atlas.glsl"
#include "fragment.glsl"
#include "sun.glsl"

out vec4 fragment;

// `point` runs from -1 to 1 across the view whose place in the sheet is `view`.
vec4 sampleView(vec4 area, vec2 view, vec2 point) {
    vec2 inSheet = view + view2.z * (0.5 + vec2(0.5, -0.5) * clamp(point, -1.0, 1.0));
    return sampleRect(area, vec2(inSheet.x - 0.5, 0.5 - inSheet.y), false);
}

vec4 colorAt(vec2 view, vec2 point) { return dot(point, point) > 1.0 ? vec4(0.0) : sampleView(colorRect, view, point); }

// Discards the fragment, or sets its colour. `color` is premultiplied.
void finish(vec4 color, vec3 normal, float sunlight) {
    float coverage = cutoutCoverage(color.a * (SHADE_TEXTURED ? tint.a : 1.0), weights.w);
    if (coverage <= 0.0 && (SHADE_TEXTURED || SHADE_TAG || SHADE_FACING_ERROR)) {
        discard;
    }
    vec3 light = HAS_SUN ? ambientColor + sunColor * (sunlight * max(dot(normal, modelSun), 0.0)) : vec3(1.0);
    vec3 lit = color.rgb / max(color.a, 1e-3) * tint.rgb * light;
    fragment = SHADE_TEXTURED ? vec4(fogged(vec4(lit, 1.0), view2.w).rgb, coverage) : tint;
}
