// From the vertex shader of a card or a ribbon to its fragment shader. Define VARYING as `in` or `out` first.
// With everything on they fill 14 of the 15 vectors that OpenGL ES 3.0 guarantees.

#if WITH_POINTS
// A point has no corners, so it reads at gl_FragCoord.xy * pointMap.xy + pointMap.zw.
flat VARYING vec4 pointMap;
flat VARYING vec2 pointEdge; // Where the quad ends in the window. Negative if it ends on the left, or below.
#else
// xy is where to read. Where zw leaves 0 to 1, a fitted shape has overshot the image, and shows nothing.
VARYING vec4 imagePoint;
#endif

#if WITH_ONE_COLOR
flat VARYING uvec2 oneColorTexel; // 16 bits a channel, so that it shares a vector with pointEdge.
#elif WITH_ONE_READ
// One bilinear read is enough, so the vertex shader has found its level, and imagePoint is in the atlas.
flat VARYING vec4 readLimits;
flat VARYING float readPage;
#else
// imagePoint is measured from the image's centre.
#if WITH_AXIS
// The frame and the next, as levelRect takes them.
flat VARYING vec4 thisRect, nextRect;
flat VARYING vec3 thisTail, nextTail;
flat VARYING float detail; // The level of detail, or -1 to find it for each pixel.
#else
// One mipmap level serves all of a card, so the vertex shader has found the two rectangles round it in each frame.
flat VARYING vec4 thisFine, thisCoarse, nextFine, nextCoarse;
flat VARYING float mipLevel;
#endif
flat VARYING float nextShare;
#endif

// A label has no frames, and there is no room for more varyings, so it puts its own values in these.
#if WITH_AXIS
#define INK_COLOR thisRect
#define OUTLINE_COLOR nextRect
#define GLYPH_RUN thisTail
#else
#define INK_COLOR thisFine
#define OUTLINE_COLOR nextFine
#define GLYPH_RUN thisCoarse
#endif

flat VARYING uint flags; // The _BIT constants, the filter and the sprite's id.

// When a switch is off, its varyings below become ordinary variables, and the compiler drops the code that sets them.
// An unread varying would not do: drivers that compile each stage alone still compute and interpolate it.
#if WITH_TINT && WITH_AXIS
VARYING vec4 tint; // It changes along a ribbon.
#elif WITH_TINT
flat VARYING vec4 tint;
#else
vec4 tint;
#endif

#if WITH_FOG
flat VARYING float fogAmount;
#else
float fogAmount;
#endif

#if WITH_AXIS || WITH_SCREEN_SIZE
VARYING vec2 widening; // imagePoint.xy is this many times too large: from minPixels, or a ribbon's width.
#else
vec2 widening;
#endif

#if WITH_AXIS || WITH_FADE || WITH_PIXEL_SHADOW || WITH_EXTRAS
VARYING vec3 fromEye;
#else
vec3 fromEye;
#endif

#if WITH_ROUNDNESS
VARYING float sunSide;
#else
float sunSide;
#endif

#if WITH_CUTOUT
flat VARYING float alphaCut;
#else
float alphaCut;
#endif

#if WITH_DEPTH_READ
flat VARYING float softness;
#else
float softness;
#endif

#if WITH_FADE
flat VARYING float fade, undissolved;
flat VARYING vec4 fadeRanges; // Near, then far. Unless it is long, a card's far fade is in `fade`.
#else
float fade, undissolved; vec4 fadeRanges;
#endif

#if WITH_PIXEL_SHADOW || WITH_EXTRAS || WITH_ROUNDNESS
flat VARYING vec4 casterPlane;
flat VARYING float wholeSunlight;
#else
vec4 casterPlane; float wholeSunlight;
#endif

#if WITH_EXTRAS
flat VARYING vec2 glyphEdge; // In texels: a label's spread, and its outline. Otherwise 0, and the frame's number.
flat VARYING vec3 imageRight;
flat VARYING vec3 imageUp;
flat VARYING uint userData;
flat VARYING uint diagnosticColor;
#else
vec2 glyphEdge; vec3 imageRight, imageUp; uint userData, diagnosticColor;
#endif

// If true, the fragment shader applies sunlight. If false, the vertex shader has multiplied it into `tint`.
const bool LIGHT_BY_PIXEL = HAS_PIXEL_SHADOW || HAS_EXTRAS || HAS_ROUNDNESS;

// The vertex shader has premultiplied `tint`, and made an additive sprite's alpha zero. Otherwise its alpha is straight.
const bool TINT_PREMULTIPLIED = !HAS_AXIS && !HAS_EXTRAS;

vec2 pointInGlyph; // In the box of a label's nearest glyph. A shading hook gets this.

bool isAdditive() { return (flags & ADDITIVE_BIT) != 0u; }
bool isCutout() { return !HAS_BLENDED || (HAS_CUTOUT && (flags & CUTOUT_BIT) != 0u); }
bool isLabel() { return HAS_EXTRAS && WITH_POINTS == 0 && glyphEdge.x > 0.0; }
bool isRibbon() { return HAS_AXIS && (flags & RIBBON_BIT) != 0u; }
int filtering() { return int(flags >> FILTER_SHIFT & 3u); }
