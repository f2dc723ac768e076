// Billboard facing for GLSL 330 and GLSL ES 300. Needs nothing else: paste it or include it. MIT licence.
// Pass unit vectors, all in one space. No view gives NaN. Put a corner at
//     position + basis.right * x * width + basis.up * y * height

struct BillboardBasis {
    vec3 right;
    vec3 up;
};

// The unit vector from a billboard toward the viewer.
vec3 billboardToViewer(vec3 position, vec3 eye, vec3 cameraBack, bool orthographic) {
    vec3 offset = eye - position;
    float squared = dot(offset, offset);
    return orthographic || squared < 1e-30 ? cameraBack : offset * inversesqrt(squared);
}

// normalize(cross(up, toViewer)). Seen along `up` that vanishes, and the camera's right takes its place.
vec3 billboardRight(vec3 up, vec3 toViewer, vec3 cameraRight) {
    vec3 right = cross(up, toViewer);
    if (dot(right, right) < 1e-10) {
        vec3 across = cross(up, cameraRight);
        if (dot(across, across) < 2.5e-11) {
            across = cross(up, abs(up.z) < 0.9 ? vec3(0.0, 0.0, 1.0) : vec3(1.0, 0.0, 0.0));
        }
        right = cross(across, up);
    }
    return normalize(right - up * dot(right, up));
}

// Turns freely, keeping its top toward `worldUp`.
BillboardBasis billboardSpherical(vec3 worldUp, vec3 toViewer, vec3 cameraRight) {
    vec3 right = billboardRight(worldUp, toViewer, cameraRight);
    return BillboardBasis(right, cross(toViewer, right));
}

// Turns about `axis` only. Pass the world's up for a cylindrical billboard, and the camera's back as
// `toViewer` to face the screen's plane instead of the eye.
BillboardBasis billboardAxial(vec3 axis, vec3 toViewer, vec3 cameraRight) {
    return BillboardBasis(billboardRight(axis, toViewer, cameraRight), axis);
}
