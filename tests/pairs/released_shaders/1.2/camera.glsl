// The two cameras of a pass. "World" positions are measured from a floating origin near them, for precision.

// The camera that billboards face.
uniform mat4 viewFromWorld;
uniform vec3 eye;
uniform vec3 cameraRight;
uniform vec3 cameraUp;
uniform vec3 cameraBack;
uniform vec3 levelRight; // Its right without roll.
uniform bool orthographic;
uniform vec4 pixelSizePlane;
uniform bool facesEye;
#define FACE_EYE (HAS_VERTEX_EXTRAS && WITH_POINTS == 0 && facesEye)

// The camera that draws, which is usually the same one.
uniform mat4 clipFromWorld;
uniform mat4 clipFromView;
uniform vec4 viewport;
uniform float pixelAspect; // A pixel's width over its height, in the world.
uniform vec4 viewer;       // Its eye with w = 1, or if it is orthographic its back with w = 0.
uniform vec4 nearPlane;
uniform float viewerClipZ; // The clip z of `viewer`.
uniform float lowestNdcZ;

uniform vec3 WORLD_UP;
uniform vec3 worldFront;
uniform bool casting; // The camera is a light, and this pass draws a shadow map.

// The height of one pixel at a point, in world units.
float pixelSizeAt(vec3 position) { return dot(pixelSizePlane, vec4(position, 1.0)); }

vec3 towardEye(vec3 position) { return billboardToViewer(position, eye, cameraBack, orthographic); }
