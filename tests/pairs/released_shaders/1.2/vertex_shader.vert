// The vertex-shader technique. Only each billboard's own data goes up; the quad is spread out here,
// along a right and an up vector.
#include "billboard.glsl"

BillboardBasis face(Billboard b) {
    if (isAxial(b) || (FACE_EYE && !b.marker)) {
        return faceEye(b);
    }
    if (b.kind == CYLINDRICAL) {
#if WITH_AXIS
        return billboardAxial(WORLD_UP, cameraBack, cameraRight);
#else
        return BillboardBasis(levelRight, WORLD_UP); // The same, found once by the CPU for a specialised program.
#endif
    }
    return BillboardBasis(cameraRight, cameraUp);
}

void main() {
    Billboard b = fetchBillboard();
    BillboardBasis basis = spun(b, face(b));
    vec2 offset = corner(b) * b.size;
    vec3 world = b.position + basis.right * offset.x + basis.up * offset.y;
    emit(b, clipFromWorld * vec4(world, 1.0), basis);
}
