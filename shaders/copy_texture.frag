// Turns one frame of a host's texture into the atlas's texels: premultiplied, in its colour space, and top row first.
#include "colors.glsl"

uniform sampler2D hostTexture;
uniform vec2 hostCorner; // The texel that comes first.
uniform int hostRowStep;
uniform int hostAlpha;  // An Alpha: straight, premultiplied or brightness.
uniform int hostToAtlas; // 1 to decode sRGB, and -1 to encode it.

out vec4 fragment;

void main() {
    vec4 texel = clamp(texelFetch(hostTexture, ivec2(hostCorner) + ivec2(gl_FragCoord.xy) * ivec2(1, hostRowStep), 0), 0.0, 1.0);
    float stored = hostAlpha == 1 && texel.a > 0.0 ? texel.a : 1.0;
    vec3 color = texel.rgb / stored;
    color = hostToAtlas > 0 ? linearFromSrgb(color) : hostToAtlas < 0 ? srgbFromLinear(color) : color;
    float alpha = hostAlpha == 2 ? texel.a * max(color.r, max(color.g, color.b)) : texel.a;
    fragment = vec4(color * (hostAlpha == 1 ? stored : texel.a), alpha);
}
