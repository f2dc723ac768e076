#include "lab/ground_surface.glsl"

uniform float reach; // By here all is fog, so the land has no edge from any height.

in vec3 position;
in vec3 shadowPoint;
in vec3 shaded;
in vec3 sunlit;
out vec4 fragment;

void main() {
    float within = clamp(1.0 - dot(position, position) / (reach * reach), 0.0, 1.0);
    fragment = vec4(mix(fogColor, groundColor(position, shadowPoint, shaded, sunlit), clearness(position) * within * within), 1.0);
}
