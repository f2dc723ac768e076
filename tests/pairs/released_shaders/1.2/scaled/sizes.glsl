// Relates the small picture of a blended scale to the host's target.
#include "depth.glsl"

uniform vec2 smallSize;
uniform vec4 targetViewport;

float solidDepthAt(vec2 targetPixel) {
    return texelFetch(solidDepth, ivec2(clamp(targetPixel, targetViewport.xy, targetViewport.xy + targetViewport.zw - 0.5)), 0).r;
}
