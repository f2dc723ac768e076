// The cheap impostor: each pixel reads one of the three views, as often as its weight says, with no depth map.
#include "impostor_surface.glsl"

void main() {
    float pick = CASTING ? 0.5 : dither();
    bool first = pick < weights.x;
    bool second = pick < weights.x + weights.y;
    vec2 view = first ? views01.xy : second ? views01.zw : view2.xy;
    vec2 point = first ? start0.xy : second ? start1.xy : start2.xy;
    finish(colorAt(view, point), HAS_SUN ? 2.0 * sampleView(normalRect, view, point).xyz - 1.0 : vec3(0.0), 1.0);
}
