#include "colors.glsl"
#include "lab/lighting.glsl"

uniform sampler2D image;
uniform float alphaCutoff;
uniform vec3 tint;
uniform bool linearLight;

in vec3 position;
in vec3 normal;
in vec2 uv;
in vec4 color;
out vec4 fragment;

void main() {
    vec4 albedo = texture(image, uv) * color;
    if (albedo.a < alphaCutoff) {
        discard;
    }
    vec3 n = normalize(gl_FrontFacing ? normal : -normal);
    float sunlight = sunlightAt(sunShadowPoint(position + (n * 1.5 + sunDirection) * shadowTexel));
    float towardLamp = max(dot(n, normalize(light.xyz - position + 1e-6)), 0.0);
    vec3 lit = tint * (ambientColor + sunColor * sunlight * max(dot(n, sunDirection), 0.0)) + lampsAt(position) * (0.05 + 0.5 * towardLamp);
    fragment = vec4(mix(fogColor, (linearLight ? albedo.rgb : srgbFromLinear(albedo.rgb)) * lit, clearness(position)), 1.0);
}
