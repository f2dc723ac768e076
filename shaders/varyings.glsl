// What every technique hands to the fragment shaders. Define VARYING as `in` or `out` first.

// Where the mipmap level is known in advance, the vertex shader finds its rectangles. With only one texture
// read to make, it finds the very place too.
const bool LEVEL_BY_PIXEL = HAS_AXIAL;
const bool ONE_READ = !LEVEL_BY_PIXEL && !HAS_MIN_PIXELS && !HAS_FRAME_BLEND && !HAS_OWN_FILTER && !HAS_ATLAS_LAYERS &&
                      (CUTOUT || !FILTER_TRILINEAR);

VARYING vec4 imagePoint;      // xy: in the atlas if ONE_READ, else from the image's centre. zw: see FrameEntry.
VARYING vec2 widening;        // How many times wider and taller min_pixels wants it here.
VARYING vec3 fromEye;
VARYING vec3 shadowPoint;
flat VARYING vec4 pointScale; // A point has no corners, so imagePoint comes from the pixel's position.
flat VARYING vec4 pointOffset;
// If LEVEL_BY_PIXEL, these are the frame's own, and `detail` is the level or -1. Otherwise they are two levels and
// the share of the second. If ONE_READ, `rect` is the limits of that read; if FLAT_COLOR, the texel.
flat VARYING vec4 rect;
flat VARYING vec4 tail;
flat VARYING vec4 nextRect;
flat VARYING vec4 nextTail;
flat VARYING float detail;
flat VARYING vec4 tint;       // Premultiplied. Additive sprites have no alpha.
flat VARYING vec4 effects;    // Frame blend, soft distance, the share hidden by fog, the colour's own alpha.
flat VARYING vec4 extras;     // The filter, 1 for a cutout drawn on top, the near fade's two distances.
flat VARYING vec3 shade;      // What shadow multiplies the colour by.
flat VARYING vec4 diagnostic;
