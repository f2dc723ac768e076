#include "lab/ground_surface.glsl"

in vec3 position;
in vec3 shadowPoint;
in vec3 shaded;
in vec3 sunlit;
in vec4 haze;
out vec4 fragment;

void main() {
    float clear = haze.a * (FOG_BY_VERTEX ? 1.0 : clearness(position));
    fragment = vec4(mix(haze.rgb, groundColor(position, shadowPoint, shaded, sunlit), clear), 1.0);
}
