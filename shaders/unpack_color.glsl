// A colour from its four bytes, with red lowest.
vec4 unpackColor(uint bytes) { return vec4(uvec4(bytes) >> uvec4(0, 8, 16, 24) & 255u) / 255.0; }
