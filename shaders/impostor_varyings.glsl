// From impostor.vert to its two fragment shaders. Define VARYING as `in` or `out` first.

// This pixel's ray in the space of each of the three nearest views, in which the model's sphere has a radius of 1.
// A flat impostor gets instead, in xy, where the ray meets each view's picture.
VARYING vec3 start0, start1, start2;
VARYING vec3 ray0, ray1, ray2;
VARYING vec4 depthAlongRay;  // Clip z and w at the start, and their change along the ray.
VARYING vec3 shadowPoint;    // Likewise in the shadow map...
VARYING vec3 shadowAlongRay;
flat VARYING vec4 views01;   // The three views' places in the sheet, as shares of its side.
flat VARYING vec4 view2;     // ...then one view's side, and the share hidden by fog.
flat VARYING vec4 weights;   // Of the three views; then the model's distance from the eye, as a near fade.
flat VARYING vec4 colorRect; // The mipmap level to read, of the colours and of the normals.
flat VARYING vec4 normalRect;
flat VARYING vec4 tint;      // Or the diagnostic colour.
flat VARYING vec3 modelSun;      // Toward the sun, in the model's space; shorter in shadow if SHADOW_WHOLE.
