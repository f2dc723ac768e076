// From the vertex shader of a card or a ribbon to its fragment shader. Define VARYING as `in` or `out` first.
// With everything on they fill 14 of the 15 vectors that OpenGL ES 3.0 guarantees.

#if POINTS
// A point has no corners, so its imagePoint is gl_FragCoord.xyxy * pointScale + pointOffset.
flat VARYING vec4 pointScale;
flat VARYING vec4 pointOffset;
#else
// xy is where to read. Where zw leaves 0 to 1, a fitted shape has overshot the image, and shows nothing.
VARYING vec4 imagePoint;
#endif

#if FLAT_COLOR
flat VARYING vec4 flatTexel;
#elif ONE_READ
// One bilinear read is enough, so the vertex shader has found its level, and imagePoint is in the atlas.
flat VARYING vec4 readLimits;
flat VARYING float readPage;
#else
// imagePoint is measured from the image's centre. The frame and the next are as levelRect takes them.
flat VARYING vec4 thisRect;
flat VARYING vec3 thisTail;
flat VARYING vec4 nextRect;
flat VARYING vec3 nextTail;
flat VARYING float nextShare;
flat VARYING float detail; // The mipmap level, or -1 to find it for each pixel.
#endif

VARYING vec4 tint;     // With straight alpha.
VARYING vec2 widening; // imagePoint.xy is this many times too large: from minPixels, or a ribbon's width.
VARYING vec3 fromEye;

flat VARYING uint flags; // The _BIT constants, the filter and the sprite's id.
flat VARYING float alphaCut;
flat VARYING float softness;
flat VARYING float haze;
flat VARYING float fade;
flat VARYING vec4 fadeRanges; // Near, then far. A card's far fade is in `fade` already.
flat VARYING vec4 casterPlane;
flat VARYING float wholeSunlight;
flat VARYING vec2 glyphEdge; // In texels: the field's spread, and how far out the edge is moved.
flat VARYING vec3 imageRight;
flat VARYING vec3 imageUp;
flat VARYING uint userData;
flat VARYING uint diagnosticColor;

// Otherwise the vertex shader has put the light into `tint`.
const bool LIGHT_BY_PIXEL = HAS_PIXEL_SHADOW || HAS_EXTRAS;

bool isCutout() { return !HAS_BLENDED || (HAS_CUTOUT && (flags & CUTOUT_BIT) != 0u); }
bool isRibbon() { return HAS_AXIS && (flags & RIBBON_BIT) != 0u; }
int filtering() { return int(flags >> FILTER_SHIFT & 3u); }
