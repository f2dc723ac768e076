// What every billboard's fragment shader needs.

uniform vec3 fogColor;

// Interleaved gradient noise (Jimenez, 2014): from 0 to 1, and even over any few pixels.
float dither() { return fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715)))); }

float nearFade(vec3 offset, vec2 range) {
    return HAS_NEAR_FADE ? clamp((length(offset) - range.x) / max(range.y - range.x, 1e-9), 0.0, 1.0) : 1.0;
}

// How much of this pixel a cutout covers. With alpha to coverage its edge is one pixel wide.
float cutoutCoverage(float alpha, float fade) {
    float coverage = ALPHA_TO_COVERAGE ? min((alpha - 0.5) / max(fwidth(alpha), 1e-4) + 0.5, 1.0) : step(0.5, alpha);
    return HAS_NEAR_FADE && fade <= dither() ? 0.0 : coverage; // It cannot blend, so it dissolves.
}

// Premultiplied. Fog tints only what hides the background: added light just dims.
vec4 fogged(vec4 color, float haze) { return HAS_FOG ? vec4(mix(color.rgb, fogColor * color.a, haze), color.a) : color; }
