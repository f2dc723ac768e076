#include "lab/lighting.glsl"

uniform sampler2D image;
uniform sampler2D shadows;
uniform vec3 imagePlacement; // Offset in xy, scale in z.
uniform vec3 shadowPlacement;

// `shaded` and `sunlit` are the ground's colour times the ambient light and the sun's.
vec3 groundColor(vec3 position, vec3 shadowPoint, vec3 shaded, vec3 sunlit) {
    vec3 albedo = texture(image, imagePlacement.xy + position.xz * imagePlacement.z).rgb;
    if (DECODES_GROUND) { // A cubic within 0.002 of the sRGB curve.
        albedo *= albedo * (albedo * 0.3053 + 0.6822) + 0.0125;
    }
    float open = CONTACT_SHADOWS ? texture(shadows, shadowPlacement.xy + position.xz * shadowPlacement.z).r : 1.0;
    return albedo * open * (shaded + sunlit * sunlightAt(shadowPoint) + lampsAt(position));
}
