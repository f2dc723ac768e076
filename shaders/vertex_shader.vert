// The vertex-shader technique. Only each billboard's own data goes up; the quad is spread out here,
// along a right and an up vector.
#include "billboard.glsl"

void main() {
    Billboard b = fetchBillboard();

    // The turn: see placement.glsl. For a particle that faces the plane, it is the camera's own right and up.
    BillboardBasis basis = facePlane(b);
    if (FACE_EYE && !b.marker) {
        basis = faceEye(b);
    }
    basis = spun(b, basis);

    vec2 offset = corner(b) * b.size;
    vec3 world = b.position + basis.right * offset.x + basis.up * offset.y;
    emit(b, clipFromWorld * vec4(world, 1.0), basis);
}
