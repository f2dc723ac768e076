// The point fast path: a screen-aligned billboard becomes one point that shades exactly the pixels that its quad
// would. A quad shades those whose centres it holds: from ceil(left - 1/2) up to ceil(right - 1/2), and likewise down.
#if WITH_POINTS

// Signed, so that a mirrored billboard stays mirrored.
vec2 sizeOnScreen(Billboard b, vec4 clipCentre) {
    return b.size * vec2(clipFromView[0].x, clipFromView[1].y) * viewport.zw * (0.5 / clipCentre.w);
}

// A point is square, and is dropped whole if its centre leaves the screen. So it is made the smallest square
// of whole pixels that holds the quad's visible ones, and the fragment shader masks what is left over.
// `middle` is imagePoint at the quad's centre, and `span` is how much that changes across it.
vec4 placePoint(vec4 clipCentre, vec2 pixels, vec2 middle, vec2 span) {
    vec2 centre = (0.5 * clipCentre.xy / clipCentre.w + 0.5) * viewport.zw;
    vec2 low = clamp(ceil(centre - 0.5 * abs(pixels) - 0.5), vec2(0.0), viewport.zw);
    vec2 high = clamp(ceil(centre + 0.5 * abs(pixels) - 0.5), vec2(0.0), viewport.zw);
    vec2 count = high - low;
    float side = max(max(count.x, count.y), 1.0);
    gl_PointSize = side;

    // The square grows toward the middle of the screen, so that it stays in the viewport.
    vec2 toward = 1.0 - 2.0 * step(viewport.zw, low + side - 0.5);
    vec2 start = mix(high, low, step(0.0, toward));
    pointMap.xy = span / pixels;
    pointMap.zw = middle - (centre + viewport.xy) * pointMap.xy;
    // No pixel centre is below 0.5. So an edge at 0.25 masks every pixel, and unlike 0 it can carry a sign.
    bool missesPixels = count.x * count.y <= 0.0;
    pointEdge = missesPixels ? vec2(0.25) : toward * max(start + toward * count + viewport.xy, 0.25);

    vec2 ndc = (start + 0.5 * side * toward) / viewport.zw * 2.0 - 1.0;
    return vec4(ndc, clipCentre.z / clipCentre.w, 1.0);
}

#endif
