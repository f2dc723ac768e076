// A label's colour at this fragment: its letters and their outline together, as one picture.
#include "part_layout.glsl"

// In linear light a half-covered pixel looks much nearer to white than to black, so dark letters look thin. This gives
// them the coverage that makes them as heavy on white as light ones are on black.
float inkCoverage(float coverage, vec3 ink) {
    float darkness = clamp(1.0 - 1.5 * sqrt(dot(ink, vec3(0.2126, 0.7152, 0.0722))), 0.0, 1.0);
    float heavy = 1.0 - linearFromSrgb(1.0 - min(srgbFromLinear(vec3(coverage)), 1.0)).x;
    return linearLight && !casting ? mix(coverage, heavy, darkness) : coverage;
}

// `point` runs from 0 to 1 over the label, and changes by `across` and `down` to the next pixels. Premultiplied.
vec4 letteringTexel(vec2 point, vec2 across, vec2 down) {
    float spread = glyphEdge.x;
    vec2 edges = vec2(0.0, glyphEdge.y); // Of the letters and of the outline, in texels out from the glyph's.
    vec2 covered = vec2(0.0);
    float nearest = -1.0;
    pointInGlyph = vec2(0.5);
    for (int i = 0; i < int(GLYPH_RUN.y); ++i) {
        vec4 box = partBox(int(GLYPH_RUN.x) + i);
        vec4 rect = partRect(int(GLYPH_RUN.x) + i);
        vec2 inGlyph = (point - box.xy) / (box.zw - box.xy);
        if (inGlyph == clamp(inGlyph, 0.0, 1.0)) {
            // A signed distance field gives the distance to the edge in texels. Over one pixel, that is the coverage.
            float field = sampleRect(rect, inGlyph - 0.5).a;
            vec4 texels = vec4(across, down) * (rect.zw / (box.zw - box.xy)).xyxy;
            // Very small text would otherwise show its boxes, where the field has run out.
            vec2 pixel = clamp(vec2(sqrt(0.5 * dot(texels, texels))), vec2(1e-5), 2.0 * (spread - edges));
            covered = max(covered, min(0.5 + ((2.0 * field - 1.0) * spread + edges) / pixel, 1.0));
            pointInGlyph = field > nearest ? inGlyph : pointInGlyph;
            nearest = max(nearest, field);
        }
    }
    float letters = inkCoverage(covered.x, INK_COLOR.rgb);
    float outline = edges.y > 0.0 ? max(inkCoverage(covered.y, OUTLINE_COLOR.rgb) - letters, 0.0) * OUTLINE_COLOR.a : 0.0;
    return vec4(INK_COLOR.rgb, 1.0) * letters + vec4(OUTLINE_COLOR.rgb, 1.0) * outline;
}
