uniform vec3 glow;
uniform vec3 glowDirection;

// The light low down on one side of the sky.
vec3 glowAlong(vec3 ray) {
    float low = 1.0 - max(ray.y, 0.0);
    float toward = 0.5 + 0.5 * dot(ray, glowDirection);
    float both = toward * low * toward * low;
    return glow * (both * both * both * both);
}
