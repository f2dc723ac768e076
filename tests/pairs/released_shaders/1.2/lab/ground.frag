#include "lab/ground_surface.glsl"

uniform vec3 color;
uniform float height;

in vec2 place;
out vec4 fragment;

void main() {
    vec3 position = vec3(place.x, height, place.y);
    vec3 shadowPoint = sunShadowPoint(position + sunDirection * shadowTexel);
    vec3 lit = groundColor(position, shadowPoint, color * ambientColor, color * sunColor * max(sunDirection.y, 0.0));
    fragment = vec4(mix(fogColor, lit, clearness(position)), 1.0);
}
