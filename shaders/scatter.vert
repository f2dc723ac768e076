// Copies changed records to their places in the pool, with a point for each texel. One upload and this draw take the
// place of an upload for each record.
layout(location = 0) in uint pointNumber;

uniform highp usampler2D changes; // Each is a record's texels, and then one that holds its slot.
uniform int changeShift;
uniform int recordShift;
uniform int recordTexels;
uniform vec2 ndcPerTexel;

flat out uvec4 words;

void main() {
    int change = int(pointNumber) / recordTexels;
    int texel = int(pointNumber) % recordTexels;
    ivec2 first = ivec2((change & ((1 << changeShift) - 1)) * (recordTexels + 1), change >> changeShift);
    int slot = int(texelFetch(changes, first + ivec2(recordTexels, 0), 0).x);
    words = texelFetch(changes, first + ivec2(texel, 0), 0);

    vec2 place = vec2((slot & ((1 << recordShift) - 1)) * recordTexels + texel, slot >> recordShift) + 0.5;
    gl_Position = vec4(place * ndcPerTexel - sign(ndcPerTexel), 0.5, 1.0);
    gl_PointSize = 1.0;
}
