vec3 linearFromSrgb(vec3 color) {
    return mix(color / 12.92, pow((color + 0.055) / 1.055, vec3(2.4)), step(0.04045, color));
}

vec3 srgbFromLinear(vec3 color) {
    return mix(color * 12.92, 1.055 * pow(max(color, 0.0), vec3(1.0 / 2.4)) - 0.055, step(0.0031308, color));
}

// Five stops of the viridis scale, in sRGB. Its lightness only rises, so it reads with any colour vision.
vec3 viridis(float value) {
    float x = 4.0 * value;
    vec3 color = mix(vec3(68, 1, 84), vec3(59, 82, 139), clamp(x, 0.0, 1.0));
    color = mix(color, vec3(33, 145, 140), clamp(x - 1.0, 0.0, 1.0));
    color = mix(color, vec3(94, 201, 98), clamp(x - 2.0, 0.0, 1.0));
    return mix(color, vec3(253, 231, 37), clamp(x - 3.0, 0.0, 1.0)) / 255.0;
}
