// Khronos's PBR Neutral curve. Light above 0.76 is compressed with its hue kept, and the very brightest pales to white.
#include "colors.glsl"

uniform sampler2D light;
uniform bool linearLight; // If false, the picture was blended in sRGB values, and its target does not encode.

out vec4 fragment;

vec3 neutral(vec3 color) {
    const float REFLECTANCE = 0.04;
    const float KNEE = 0.76;
    const float PALING = 0.15;
    float least = min(min(color.r, color.g), min(color.b, 2.0 * REFLECTANCE));
    color -= least - least * least / (4.0 * REFLECTANCE);
    float peak = max(max(color.r, color.g), max(color.b, KNEE));
    float mapped = 1.0 - (1.0 - KNEE) * (1.0 - KNEE) / (peak + 1.0 - 2.0 * KNEE);
    return mix(vec3(mapped), color * (mapped / peak), 1.0 / (PALING * (peak - mapped) + 1.0));
}

void main() {
    vec4 gathered = clamp(texelFetch(light, ivec2(gl_FragCoord.xy), 0), 0.0, 65504.0); // Sums can reach infinity.
    vec3 color = linearLight ? neutral(gathered.rgb) : srgbFromLinear(neutral(linearFromSrgb(gathered.rgb)));
    fragment = vec4(color, min(gathered.a, 1.0));
}
