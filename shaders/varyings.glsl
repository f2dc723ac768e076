// What every technique hands to the fragment shaders. Define VARYING as `in` or `out` first.

VARYING vec4 imagePoint;        // xy: from the image's centre, widened. zw: outside 0 to 1 where a triangle overshoots.
VARYING vec2 widening;          // How many times wider and taller min_pixels wants it here.
flat VARYING vec4 rect;         // The frame in the atlas.
flat VARYING vec4 nextRect;
flat VARYING vec4 tint;         // Premultiplied. Additive sprites have no alpha.
flat VARYING vec4 effects;      // Frame blend, soft distance, the share hidden by fog, the colour's own alpha.
flat VARYING vec4 diagnostic;
