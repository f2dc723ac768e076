// The light on the lab's solids. Positions are measured from the eye.
uniform vec3 sunDirection;
uniform vec3 sunColor;
uniform vec3 ambientColor;
uniform sampler2DShadow sunShadows;
uniform mat4 shadowFromWorld;
uniform float shadowTexel;
uniform vec4 light, flash0, flash1; // Position in xyz; one over its radius, squared, in w.
uniform vec3 lightColor, flash0Color, flash1Color;
uniform vec3 fogColor;
uniform float fogDensity;

vec3 sunShadowPoint(vec3 position) { return (shadowFromWorld * vec4(position, 1.0)).xyz; }

// Percentage-closer filtering: each read compares four texels, and nine reads give a soft edge.
float filteredSunlight(vec3 point) {
    vec2 texel = 1.0 / vec2(textureSize(sunShadows, 0));
    point.z -= texel.x / 3.0; // Two texels' worth of depth: the map is six times as deep as it is wide.
    float sum = 0.0;
    for (int i = 0; i < 9; ++i) {
        sum += texture(sunShadows, point + vec3(vec2(i % 3 - 1, i / 3 - 1) * texel, 0.0));
    }
    return sum / 9.0;
}

// Shadows fade out toward the edge of their map.
float sunlightAt(vec3 point) {
    vec2 outward = abs(point.xy - 0.5);
    float faded = clamp(max(outward.x, outward.y) * 12.0 - 5.0, 0.0, 1.0);
    point.z = min(point.z, 1.0);
    return SUN_SHADOWS ? max(SMOOTH_SHADOWS ? filteredSunlight(point) : texture(sunShadows, point), faded) : 1.0;
}

float falloff(vec4 lamp, vec3 position) {
    float share = 1.0 / (1.0 + dot(position - lamp.xyz, position - lamp.xyz) * lamp.w);
    return share * share;
}

vec3 lampsAt(vec3 position) {
    vec3 flashes = FLASHES ? flash0Color * falloff(flash0, position) + flash1Color * falloff(flash1, position) : vec3(0.0);
    return lightColor * falloff(light, position) + flashes;
}

// The share of a colour that gets through the fog.
float clearness(vec3 position) { return exp(-fogDensity * fogDensity * dot(position, position)); }
