// The view-matrix cheat. Form the model-view matrix as for any mesh, then overwrite its rotation, so that
// the quad lies in the plane of the screen. It faces the screen, not the eye, and trees shear on a roll.
#include "billboard.glsl"

void main() {
    Billboard b = fetchBillboard();
    mat4 worldFromModel = mat4(vec4(1, 0, 0, 0), vec4(b.axis, 0), vec4(0, 0, 1, 0), vec4(b.position, 1));
    mat4 viewFromModel = viewFromWorld * worldFromModel;

    viewFromModel[0].xyz = vec3(1, 0, 0);
    viewFromModel[2].xyz = vec3(0, 0, 1);
    if (b.kind == SPHERICAL) {
        viewFromModel[1].xyz = vec3(0, 1, 0); // A cylindrical one keeps this column: the world's up.
    } else if (isAxial(b)) {
        // The classic cheat has no axial form. Rebuild it in view space, where the eye is at the origin.
        vec3 toViewer = billboardToViewer(viewFromModel[3].xyz, vec3(0), vec3(0, 0, 1), orthographic);
        viewFromModel[0].xyz = billboardRight(viewFromModel[1].xyz, toViewer, vec3(1, 0, 0));
    }

    vec4 view = viewFromModel * vec4(spin(b, corner(b) * b.size), 0.0, 1.0);
    mat3 turn = transpose(mat3(viewFromWorld)) * mat3(viewFromModel);
    emit(b, clipFromView * view, spun(b, BillboardBasis(turn[0], turn[1])));
}
