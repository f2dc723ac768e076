// Calls the host's shading hook. The renderer writes hook.glsl, which is the host's text, and hook_names.glsl, which
// renames whatever of ours has the same name as something of the host's.

// See ShadingHook in include/billboard/renderer.hpp.
struct BillboardFragment {
    vec4 color;
    vec2 imagePoint;
    vec3 position;
    vec3 right;
    vec3 up;
    vec3 front;
    int sprite;
    uint userData;
};
#include "hook.glsl"

// Takes and returns a premultiplied colour.
vec4 runHook(BillboardFragment f) {
    f.color.rgb /= max(f.color.a, 1e-5);
    vec4 shaded = shadeBillboard(f);
    return vec4(shaded.rgb * max(shaded.a, f.color.a > 0.0 ? 0.0 : 1e-5), shaded.a);
}
