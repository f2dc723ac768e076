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

// The same, out of the struct, whose members Adreno 600 GPUs keep in 16 bits.
vec2 billboard0ImagePoint;
vec3 billboard0Position;
uint billboard0UserData;

int billboard0Frame;
vec2 billboard0Time;
bool billboard0LinearLight;
vec3 billboard0FromEye;
vec4 billboard0Texel(vec2 billboard0Point);

#define CALLS_HOOK
vec4 billboard0_callHook(BillboardFragment f);
#include "hook_names.glsl"
