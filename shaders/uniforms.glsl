// What a pass tells the shaders. This file is also the body of the C++ struct glsl::Uniforms, which is uploaded whole.
// "World" positions are measured from a floating origin near the camera, for precision.

// The camera that billboards face.
uniform mat4 viewFromWorld;
uniform vec3 eye;
uniform vec3 cameraRight;
uniform vec3 cameraUp;
uniform vec3 cameraBack;
uniform vec3 levelRight; // Its right without roll.
uniform bool orthographic;
uniform bool facesEye;
uniform bool casting; // It is a light, and this pass draws a shadow map.
uniform vec4 pixelSizePlane;
uniform float pixelAspect; // A pixel's width over its height, in the world.

// The world.
uniform vec3 WORLD_UP;
uniform vec3 worldFront;
uniform bool hasFloatingOrigin; // False while the camera is near the world's origin.
uniform vec3 originHigh;
uniform vec3 originLow;
uniform vec3 eyeInHostWorld;

// The clock, in seconds.
uniform vec4 timeDigits; // These add up to it. The first three have 12 bits each: see framesPlayed.
uniform vec2 time;       // For your own edits: a multiple of 64, and the rest.
uniform int wholeSeconds; // For particles. It may wrap round.
uniform float secondFraction;

// The wind.
uniform vec3 swayDirection;
uniform float swayStrength;
uniform vec2 swayPhases; // In turns, at the floating origin: see gustAt.

// The camera that draws, which is usually the same one.
uniform mat4 clipFromWorld;
uniform mat4 clipFromView;
uniform mat4 clipFromEye;
uniform vec4 viewport;
uniform vec2 targetSize;      // Of the viewport in the target. Under a blended scale, `viewport` is smaller.
uniform float drawnPixelSize; // In the target's pixels: above 1 under a blended scale.
uniform vec4 viewer;          // Its eye with w = 1, or if it is orthographic its back with w = 0.

// Depth.
uniform vec4 nearPlane;
uniform vec4 obliquePlane; // The near plane, measured from the eye, if it is oblique. Otherwise zero.
uniform vec2 obliqueSlope; // How NDC z changes with x and y at one depth. Zero unless the near plane is oblique.
uniform float viewerClipZ; // The clip z of `viewer`.
uniform float lowestNdcZ;
uniform vec2 depthFromNdc;
uniform vec2 coplanarLift; // In world units: for each unit of a position's size, and for the eye's.
uniform float coplanarNdcZ;
uniform float polygonOffset;
uniform bool readsDepth;
uniform float shownBehind; // How much shows of a fragment behind `solidDepth`, or -1 to leave that to the depth test.

// Impostors.
uniform vec3 toStereoEye;  // From the eye that the quad faces to the one that draws it, or zero.
uniform vec3 toEarlierEye; // For an orthographic camera, the change in its back vector.
uniform bool fadesInTime;

// Fog and sunlight.
uniform float fogDensity;
uniform vec3 fogColor;
uniform vec3 sunDirection;
uniform vec3 sunColor; // With no sun this is black, and the ambient colour is white.
uniform vec3 ambientColor;
uniform bool shadowsWhole;
uniform bool shadowsByPixel;
uniform mat4 shadowFromEye; // Takes positions measured from the eye.
uniform float shadowTexel;  // In world units.

// The target.
uniform bool linearLight;
uniform bool targetEncodes; // It converts to sRGB, and that cannot be turned off.
uniform bool multisampled;
uniform bool smoothCutouts; // Alpha to coverage is on.

// Options and diagnostics.
uniform int pageLayers; // The bits of Record.style that put a row of a whole page in this draw.
uniform int passFilter;
uniform int shading;
uniform bool hooked;
uniform bool hookChangesAlpha;
uniform bool premultipliedTexels;
uniform bool blendsFrames;
uniform bool widensThin;
uniform bool showsEndOn;
uniform bool fadesSoft;
