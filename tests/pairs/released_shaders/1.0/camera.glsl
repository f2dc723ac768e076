// The camera. "World" here is measured from a floating origin near it, which keeps floats precise.

uniform mat4 clipFromWorld;
uniform mat4 clipFromView;
uniform mat4 viewFromWorld;
uniform vec3 eye;
uniform vec3 cameraRight;
uniform vec3 cameraUp;
uniform vec3 cameraBack;
uniform bool orthographic;
uniform vec4 pixelSizePlane;
uniform vec4 viewport;

const vec3 WORLD_UP = vec3(0.0, 1.0, 0.0);

// The height of one pixel at a point, in world units.
float pixelSizeAt(vec3 position) {
    return dot(pixelSizePlane, vec4(position, 1.0));
}
