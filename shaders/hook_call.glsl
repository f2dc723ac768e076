// Declares the host's shading hook, which the renderer puts at the very end of a fragment shader. Its names cannot
// clash with ours: while there is a hook, hook_names.glsl gives a prefix to each of our globals.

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

#define CALLS_HOOK
vec4 billboard0_callHook(BillboardFragment f);
#include "hook_names.glsl"

// Takes and returns a premultiplied colour.
vec4 runHook(BillboardFragment f) {
    f.color.rgb /= max(f.color.a, 1e-5);
    vec4 shaded = billboard0_callHook(f);
    return vec4(shaded.rgb * max(shaded.a, f.color.a > 0.0 ? 0.0 : 1e-5), shaded.a);
}
