// For a shadow map. The camera is the light, so the silhouette is the one that the light sees, and no move of
// the eye changes it.
#include "billboard.glsl"

void main() {
    Billboard b = fetchBillboard();
    BillboardBasis basis = spun(b, faceLight(b, billboardToViewer(b.position, eye, cameraBack, orthographic)));
    emit(b, clipFromWorld * vec4(placeOn(b, basis, corner(b)), 1.0), basis);
}
