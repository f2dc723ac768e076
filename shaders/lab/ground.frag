uniform sampler2D image;
uniform sampler2D shadows;
uniform vec3 imagePlacement;  // Offset in xy, scale in z.
uniform vec3 shadowPlacement;
uniform vec3 color;
uniform vec3 lightColor;
uniform vec4 light;           // Position in xyz; one over its radius, squared, in w.
uniform vec3 fogColor;
uniform float fogDensity;
uniform float height;

in vec2 place;
out vec4 fragment;

void main() {
    vec3 position = vec3(place.x, height, place.y);
    vec3 albedo = texture(image, imagePlacement.xy + place * imagePlacement.z).rgb;
    float open = texture(shadows, shadowPlacement.xy + place * shadowPlacement.z).r;
    float falloff = 1.0 / (1.0 + dot(position - light.xyz, position - light.xyz) * light.w);
    vec3 lit = albedo * open * (color + lightColor * falloff * falloff);
    fragment = vec4(mix(fogColor, lit, exp(-fogDensity * fogDensity * dot(position, position))), 1.0);
}
