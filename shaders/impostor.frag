// The exact impostor. It follows this pixel's ray to the surface in the depth map of each of three views, so that
// they agree and blend sharply, and writes that surface's depth.
#include "impostor_surface.glsl"

in vec3 rayDirection;
flat in vec4 casterPlane;
flat in float depthBiasShift;
flat in float flattening;

mat3 viewAt(vec2 node) { return viewAt(node, viewCount, (flags & WHOLE_SPHERE_BIT) != 0u); }

// Adds one view's share. From the view's plane, two steps to the depth that is found there come close enough.
void addView(vec2 node, float weight, inout Hit hit, inout vec3 place) {
    vec3 start = rayStart;
    vec3 ray = rayDirection - rayStart * flattening;
    intoView(viewAt(node), start, ray);
    float reach = -start.z / ray.z;
    reach = (surfaceAt(node, start.xy + ray.xy * reach).w - start.z) / ray.z;
    reach = (surfaceAt(node, start.xy + ray.xy * reach).w - start.z) / ray.z;
    vec2 point = start.xy + ray.xy * reach;
    vec4 share = colorAt(node, point) * weight;
    hit.color += share;
    hit.emission += emissionAt(node, point) * weight;
    hit.normal += HAS_TINT ? surfaceAt(node, point).xyz * share.a : vec3(0.0);
    place += rayDirection * (reach * share.a);
}

// A view from near the sun's direction is a shadow map of the model. Returns the share of light that it blocks.
float blockedIn(vec2 node, vec3 position, float texel) {
    vec3 start = position;
    vec3 ray = -modelSun;
    intoView(viewAt(node), start, ray);
    // The view's direction is not quite the sun's. So find the depth of what may lie before the point at both ends of
    // the sun's ray, step along the ray to that depth, and look there.
    vec2 drift = ray.xy / ray.z;
    float front = max(surfaceAt(node, start.xy).w, surfaceAt(node, start.xy + drift * max(0.7 - start.z, 0.0)).w);
    vec2 point = start.xy + drift * max(front - start.z, 0.0);
    return colorAt(node, point).a * smoothstep(texel, 3.0 * texel, surfaceAt(node, point).w - start.z);
}

float selfShadow(Hit hit, vec3 place) {
    float texel = max(2.0 * viewCount / normalRect.z, 0.015);
    vec3 position = place + hit.normal * (2.0 * texel);
    NearestViews views = viewsRound(squareFromDirection(modelSun, (flags & WHOLE_SPHERE_BIT) != 0u), viewCount);
    return dot(views.weights, vec3(blockedIn(views.first, position, texel), blockedIn(views.second, position, texel),
                                   blockedIn(views.third, position, texel)));
}

void main() {
    NearestViews views = viewsRound(viewSquare, viewCount);
    Hit hit = Hit(vec4(0.0), vec3(0.0), vec3(0.0), vec3(0.0));
    vec3 place = vec3(0.0);
    addView(views.first, views.weights.x, hit, place);
    addView(views.second, views.weights.y, hit, place);
    addView(views.third, views.weights.z, hit, place);
    place = rayStart + place / max(hit.color.a, 1e-6);
    hit.normal /= max(length(hit.normal), 1e-6);

    vec3 fromEye = centreFromEye + worldFromModel() * place;
    // OpenGL clips only the quad, and the surface is not in its plane.
    hit.color *= step(0.0, dot(obliquePlane, vec4(fromEye, 1.0)));
    vec4 clip = clipFromEye * vec4(fromEye, 1.0);
    gl_FragDepth = (clip.z + depthBiasShift) / max(clip.w, 1e-9) * depthFromNdc.x + depthFromNdc.y;

    float sunlight = 1.0;
    if (HAS_PIXEL_SHADOW && shadowsByPixel) {
        float own = (flags & SELF_SHADOW_BIT) != 0u ? selfShadow(hit, place) : 0.0;
        float others = sunlightAt(fromEye + sunDirection * shadowTexel, casterPlane);
        sunlight = (flags & TAKES_SHADOW_BIT) != 0u ? others * (1.0 - own) : 1.0;
    }
    finish(hit, place, sunlight);
}
