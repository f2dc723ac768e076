// Changes the depth that a vertex tests and writes, and not its place on screen.
//
// Scaling a point's distance from the eye by k moves nothing on screen, and at the old clip w it gives
//     z' = z + viewerClipZ * (1 / k - 1).
// In an orthographic view, a move of d toward the viewer gives z' = z + viewerClipZ * d.

// As if all of a billboard were `bias` nearer. It stops short of the near plane.
float biasedZ(vec4 clip, vec3 centre, float bias) {
    float room = dot(nearPlane, vec4(centre, 1.0));
    float behindNear = -dot(nearPlane, viewer);
    if (viewer.w == 0.0) {
        return clip.z + viewerClipZ * min(bias, max(0.999 * room, 0.0) / max(behindNear, 1e-9));
    }
    float most = clamp((room - 0.5 * behindNear) / max(room + behindNear, 1e-9), 0.0, 0.9999);
    float share = min(bias / max(distance(centre, viewer.xyz), 1e-9), most);
    return clip.z + viewerClipZ * share / (1.0 - share);
}

// The depth at which this vertex's ray meets the upright plane through `position`.
float uprightZ(vec4 clip, vec3 world, vec3 position, vec3 front) {
    vec3 normal = front - WORLD_UP * dot(front, WORLD_UP);
    vec3 toViewer = viewer.xyz - position * viewer.w;
    float facing = dot(normal, toViewer);
    if (abs(facing) <= 1e-3 * length(toViewer)) {
        return clip.z; // Seen from straight above, the plane has no depth to give.
    }
    float z = clip.z + viewerClipZ * dot(normal, position - world) / facing;
    bool clipped = clip.z < lowestNdcZ * clip.w || clip.z > clip.w;
    return clipped ? z : clamp(z, (lowestNdcZ + 1e-6) * clip.w, (1.0 - 1e-6) * clip.w);
}

// A little nearer, against z-fighting with a surface in the same plane. It allows for the rounding of positions, and
// for some steps of the depth buffer.
float liftedZ(vec4 clip, vec3 centre) {
    float lift = coplanarLift.x * (abs(centre.x) + abs(centre.y) + abs(centre.z)) + coplanarLift.y;
    float range = viewer.w == 0.0 ? 1.0 : max((clipFromWorld * vec4(centre, 1.0)).w, 1e3 * lift + 1e-20);
    // A 2D game's sprites often lie in the near plane itself, and must not be pushed through it.
    return clamp(clip.z + viewerClipZ * lift / range + coplanarNdcZ * clip.w, min(clip.z, lowestNdcZ * clip.w), max(clip.z, clip.w));
}

float testedZ(vec4 clip, vec3 centre, int frame) {
    if (HAS_VERTEX_EXTRAS && !casting && frameDepthBias(frame) != 0.0) {
        clip.z = biasedZ(clip, centre, frameDepthBias(frame));
    }
    if ((HAS_BLENDED || HAS_VERTEX_EXTRAS) && coplanarLift.x > 0.0) {
        clip.z = liftedZ(clip, centre);
    }
    return clip.z;
}
