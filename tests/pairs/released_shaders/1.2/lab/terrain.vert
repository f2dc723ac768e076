// The hills. All that changes slowly is worked out here, since the ground covers half of the picture.
#include "lab/glow.glsl"
#include "lab/lighting.glsl"

uniform mat4 clipFromWorld;
uniform vec3 eye;
uniform vec3 color;
uniform float reach; // By here the land has become the sky, so it has no edge from any height.

layout(location = 0) in vec3 corner;
layout(location = 1) in vec3 normal;
out vec3 position;
out vec3 shadowPoint;
out vec3 shaded;
out vec3 sunlit;
out vec4 haze; // The fog's colour, which takes the sky's glow with distance, and how much of the land is left.

void main() {
    position = corner - eye;
    gl_Position = clipFromWorld * vec4(position, 1.0);
    shadowPoint = sunShadowPoint(position + sunDirection * shadowTexel);
    // Broad patches, drier and greener, hide that the texture repeats.
    float patches = sin(0.031 * corner.x + 2.0 * sin(0.023 * corner.z)) * sin(0.027 * corner.z + 2.0 * sin(0.017 * corner.x));
    vec3 own = color * (1.0 + patches * vec3(0.3, 0.12, -0.05));
    float away = min(length(position) / reach, 1.0);
    haze = vec4(fogColor + glowAlong(normalize(position)) * away * sqrt(away), (1.0 - away * away) * (FOG_BY_VERTEX ? clearness(position) : 1.0));
    shaded = own * ambientColor;
    sunlit = own * sunColor * max(dot(normal, sunDirection), 0.0);
}
