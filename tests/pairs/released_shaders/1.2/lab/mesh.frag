#include "colors.glsl"
#include "lab/lighting.glsl"

uniform sampler2D image;
uniform sampler2D emissionImage;
uniform vec3 emission;
uniform bool unlit;
uniform float alphaCutoff;
uniform vec3 tint;
uniform bool linearLight;

in vec3 position;
in vec3 normal;
in vec2 uv;
in vec4 color;
in vec2 emissionUv;
out vec4 fragment;

void main() {
    vec4 albedo = texture(image, uv) * color;
    vec3 glow = unlit ? albedo.rgb : min(texture(emissionImage, emissionUv).rgb * emission, 1.0);
    if (albedo.a < alphaCutoff) {
        discard;
    }
    vec3 n = normalize(gl_FrontFacing ? normal : -normal);
    float sunlight = sunlightAt(sunShadowPoint(position + (n * 1.5 + sunDirection) * shadowTexel));
    float towardLamp = max(dot(n, normalize(light.xyz - position + 1e-6)), 0.0);
    vec3 lit = tint * (ambientColor + sunColor * sunlight * max(dot(n, sunDirection), 0.0)) + lampsAt(position) * (0.05 + 0.5 * towardLamp);
    // As in an impostor: the whole colour, of which the glow needs no light.
    vec3 whole = unlit ? albedo.rgb : min(albedo.rgb + glow, 1.0);
    if (!linearLight) {
        whole = srgbFromLinear(whole);
        glow = srgbFromLinear(glow);
    }
    fragment = vec4(mix(fogColor, (whole - glow) * lit + glow * tint, clearness(position)), 1.0);
}
