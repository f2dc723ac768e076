// The CPU-matrix technique. The CPU has built each billboard's model matrix: scale, spin, face the eye,
// translate. All that is left is to multiply.
#include "billboard.glsl"

uniform samplerBuffer matrices;

void main() {
    Billboard b = fetchBillboard();
    int first = b.slot * 4;
    mat4 worldFromModel = mat4(texelFetch(matrices, first), texelFetch(matrices, first + 1),
                               texelFetch(matrices, first + 2), texelFetch(matrices, first + 3));
    vec4 world = worldFromModel * vec4(corner(b), 0.0, 1.0);
    emit(b, clipFromWorld * world, BillboardBasis(worldFromModel[0].xyz / b.size.x, worldFromModel[1].xyz / b.size.y));
}
