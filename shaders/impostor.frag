// Follows this pixel's ray to the surface in each view's depth map, so that the three agree and blend sharply,
// and writes that surface's depth.
#include "impostor_surface.glsl"

uniform vec2 depthFromNdc;

// Adds one view's share. From the view's plane, two steps to the depth that is found there come close enough.
void addView(vec2 view, vec3 start, vec3 ray, float weight, inout vec4 color, inout vec4 normalAndReach) {
    float reach = -start.z / ray.z;
    vec4 surface = vec4(0.0);
    for (int i = 0; i < 2; ++i) {
        surface = 2.0 * sampleView(normalRect, view, start.xy + ray.xy * reach) - 1.0;
        reach = (surface.w - start.z) / ray.z;
    }
    vec2 point = start.xy + ray.xy * reach;
    vec4 share = colorAt(view, point) * weight;
    color += share;
    normalAndReach += vec4(HAS_SUN ? 2.0 * sampleView(normalRect, view, point).xyz - 1.0 : surface.xyz, reach) * share.a;
}

void main() {
    vec4 color = vec4(0.0);
    vec4 normalAndReach = vec4(0.0);
    addView(views01.xy, start0, ray0, weights.x, color, normalAndReach);
    addView(views01.zw, start1, ray1, weights.y, color, normalAndReach);
    addView(view2.xy, start2, ray2, weights.z, color, normalAndReach);
    float reach = normalAndReach.w / max(color.a, 1e-6);

    vec2 clip = depthAlongRay.xy + depthAlongRay.zw * reach;
    gl_FragDepth = clip.x / max(clip.y, 1e-9) * depthFromNdc.x + depthFromNdc.y;
    float sunlight = SHADOW_BY_PIXEL ? sunlightAt(shadowPoint + shadowAlongRay * reach) : 1.0;
    finish(color, normalAndReach.xyz / max(length(normalAndReach.xyz), 1e-6), sunlight);
}
