#include "lab/ground_surface.glsl"

in vec3 position;
in vec3 shadowPoint;
in vec3 shaded;
in vec3 sunlit;
in vec4 haze;
out vec4 fragment;

void main() {
    fragment = vec4(mix(haze.rgb, groundColor(position, shadowPoint, shaded, sunlit), clearness(position) * haze.a), 1.0);
}
