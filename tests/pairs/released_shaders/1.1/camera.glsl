// The cameras. "World" here is measured from a floating origin near them, which keeps floats precise.

// The one that billboards face.
uniform mat4 viewFromWorld;
uniform vec3 eye;
uniform vec3 cameraRight;
uniform vec3 cameraUp;
uniform vec3 cameraBack;
uniform bool orthographic;
uniform vec4 pixelSizePlane;

// The one that draws, which is usually the same.
uniform mat4 clipFromWorld;
uniform mat4 clipFromView;
uniform vec4 viewport;
uniform vec3 viewerEye;
uniform vec3 biasTerms; // The eye's clip z, or in an orthographic view z's slope; the near distance; 1 if orthographic.

uniform vec3 WORLD_UP;
uniform vec3 worldFront;
uniform float fogDensity;

// The height of one pixel at a point, in world units.
float pixelSizeAt(vec3 position) { return dot(pixelSizePlane, vec4(position, 1.0)); }

// The share of what is at `position` that fog hides.
float hazeAt(vec3 position) {
    float haze = fogDensity * distance(position, eye);
    return 1.0 - exp(-haze * haze);
}

// What to add to clip z so that a quad tests as if `bias` nearer. Shrinking it toward the eye by a share t moves
// nothing on screen, and gives z' = z + zOfEye * t / (1 - t) at the old w. It stops short of the near plane.
float depthShift(vec3 centre, float bias) {
    if (biasTerms.z > 0.0) {
        return biasTerms.x * min(bias, max(-0.999 * (viewFromWorld * vec4(centre, 1.0)).z - 1.001 * biasTerms.y, 0.0));
    }
    float w = (clipFromWorld * vec4(centre, 1.0)).w;
    float t = min(bias / max(distance(centre, viewerEye), 1e-9), max(1.0 - 1.5 * biasTerms.y / max(w, 1e-9), 0.0));
    return biasTerms.x * t / (1.0 - t);
}
