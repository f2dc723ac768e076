// Draws casters into a shadow map. The camera is the light, so the silhouette is the one that the light sees, and
// no move of the eye changes it.
#include "billboard.glsl"

void main() {
    Billboard b = fetchBillboard();
    BillboardBasis basis = spun(b, faceLight(b, towardEye(b.position)));
    emit(b, clipFromWorld * vec4(b.position + offsetOn(b, basis, corner(b)), 1.0), basis);
}
