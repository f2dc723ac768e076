// The CPU-matrix technique. The CPU has built each billboard's model matrix: scale, spin, face the eye,
// translate. All that is left is to multiply.
#include "billboard.glsl"

uniform highp usampler2D matrices;
uniform int matrixShift;

vec4 column(int slot, int i) {
    return uintBitsToFloat(texelFetch(matrices, ivec2((slot & ((1 << matrixShift) - 1)) * 4 + i, slot >> matrixShift), 0));
}

void main() {
    Billboard b = fetchBillboard();
    mat4 worldFromModel = mat4(column(b.slot, 0), column(b.slot, 1), column(b.slot, 2), column(b.slot, 3));

    vec4 world = worldFromModel * vec4(corner(b), 0.0, 1.0);
    emit(b, clipFromWorld * world, BillboardBasis(worldFromModel[0].xyz / b.size.x, worldFromModel[1].xyz / b.size.y));
}
