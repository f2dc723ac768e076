// What the fragment shaders of the exact and the flat impostor share.
#include "fragment.glsl"
#include "octahedral.glsl"
#define VARYING in
#include "impostor_varyings.glsl"

out vec4 fragment;

// What a ray found. The colours are premultiplied.
struct Hit {
    vec4 color;
    vec3 emission;
    vec3 normal;
    vec3 position; // Only for users' copies of release 1.2's shaders. Adreno 600 GPUs keep a struct's members in 16 bits.
};

// `point` runs from -1 to 1 across the view at `node`.
vec4 sampleView(vec4 rect, vec2 node, vec2 point) {
    vec2 inSheet = (node + 0.5 + vec2(0.5, -0.5) * clamp(point, -1.0, 1.0)) / viewCount;
    return sampleRect(rect, vec2(inSheet.x - 0.5, 0.5 - inSheet.y));
}

vec4 colorAt(vec2 node, vec2 point) { return dot(point, point) > 1.0 ? vec4(0.0) : sampleView(colorRect, node, point); }

// The normal in xyz, and the depth toward the view in w.
vec4 surfaceAt(vec2 node, vec2 point) { return 2.0 * sampleView(normalRect, node, point) - 1.0; }

vec3 emissionAt(vec2 node, vec2 point) {
    bool emits = HAS_EXTRAS && emissionCorner.x >= 0.0 && dot(point, point) <= 1.0;
    return emits ? sampleView(vec4(emissionCorner, colorRect.zw), node, point).rgb : vec3(0.0);
}

mat3 worldFromModel() { return mat3(modelX, modelY, modelZ); }

// From the nearest view.
vec4 billboard0Texel(vec2 point) { return straightened(colorAt(floor(viewSquare * (viewCount - 1.0) + 0.5), 2.0 * point - 1.0)); }

vec4 hookedColor(vec4 color, Hit hit, vec3 place) {
    billboard0Frame = 0;
    mat3 view = viewAt(viewSquare * (viewCount - 1.0), viewCount, (flags & WHOLE_SPHERE_BIT) != 0u);
    mat3 axes = mat3(worldFromModel() * view[0], worldFromModel() * view[1], transpose(inverse(worldFromModel())) * hit.normal);
    return runHook(color, 0.5 + 0.5 * (rayStart * view).xy, centreFromEye + worldFromModel() * place, axes, flags, userData);
}

// Discards the fragment, or sets its colour. `place` is in the model's space.
void finish(Hit hit, vec3 place, float sunlight) {
    vec4 color = hit.color * vec4(tint.rgb * tint.a, tint.a);
    if (HAS_EXTRAS && hooked) {
        color = hookedColor(color, hit, place);
    }
    float coverage = cutoutCoverage(color.a, alphaCut);
    // An impostor uses the inverse of a card's dither, so the two leave no gap while they cross-fade.
    if (!showsClearTexels() && (coverage <= 0.0 || fade < 1.0 - dither())) {
        discard;
    }
    vec3 stretched = vec3(hit.normal.x, hit.normal.y * normalScale + dot(hit.normal.xz, normalShear), hit.normal.z);
    float cosine = dot(hit.normal, modelSun) * sqrt(dot(hit.normal, hit.normal) / max(dot(stretched, stretched), 1e-12));
    vec3 light = ambientColor + sunColor * (sunlight * max(cosine, 0.0));
    vec3 emission = min(hit.emission * tint.rgb * tint.a, color.rgb);
    vec3 lit = ((color.rgb - emission) * light + emission) / max(color.a, 1e-3);
    fragment = isTextured() ? vec4(fogged(vec4(lit, 1.0), fogAmount).rgb, coverage) : diagnosticShade(userData);
}

void finish(Hit hit, float sunlight) { finish(hit, hit.position, sunlight); }
