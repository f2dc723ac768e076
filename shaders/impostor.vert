// The exact impostor. Its fragments follow their own rays, so this only passes them on.
#include "impostor.glsl"

out vec3 rayDirection;
flat out vec4 casterPlane;
flat out float depthBiasShift;
flat out float flattening;

void main() {
    emitImpostor(false, rayDirection, casterPlane, depthBiasShift);
    flattening = flatteningFound;
}
