// Fog and fades by distance from the eye.
// This file is C++ too: see README.md.

// The share of a colour that fog hides at this distance.
float fogAmountAt(float range) { return 1.0f - exp(-fogDensity * fogDensity * range * range); }

// `color` is premultiplied. Fog tints only what hides the background: additive light just dims.
vec4 fogged(vec4 color, float fogAmount) { return vec4(mix(vec3(color), fogColor * color.a, fogAmount), color.a); }

// 0 up to `ends.x`, and 1 from `ends.y`.
float ramp(float range, vec2 ends) { return clamp((range - ends.x) / max(ends.y - ends.x, 1e-9f), 0.0f, 1.0f); }
