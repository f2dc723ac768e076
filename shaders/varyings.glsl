// What every technique hands to the fragment shaders. Define VARYING as `in` or `out` first.

// With one texture read to make, at a level known in advance, the vertex shader works out where.
const bool ONE_READ = !HAS_AXIAL && !HAS_MIN_PIXELS && !HAS_FRAME_BLEND && (CUTOUT || !FILTER_TRILINEAR);

VARYING vec4 imagePoint;      // xy: in the atlas if ONE_READ, else from the image's centre. zw: see FrameEntry.
VARYING vec2 widening;        // How many times wider and taller min_pixels wants it here.
flat VARYING vec4 pointScale; // A point has no corners, so imagePoint comes from the pixel's position.
flat VARYING vec4 pointOffset;
flat VARYING vec4 rect;       // The frame in the atlas; if ONE_READ, the limits of that read; if FLAT_COLOR, the texel.
flat VARYING vec4 nextRect;
flat VARYING float detail;    // The mipmap level, or -1 to find it for each fragment.
flat VARYING vec4 tint;       // Premultiplied. Additive sprites have no alpha.
flat VARYING vec4 effects;    // Frame blend, soft distance, the share hidden by fog, the colour's own alpha.
flat VARYING vec4 diagnostic;
