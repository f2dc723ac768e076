uniform mat4 clipFromWorld;
uniform mat4 worldFromModel;

layout(location = 0) in vec3 modelPosition;
layout(location = 1) in vec3 modelNormal;
layout(location = 2) in vec2 modelUv;
layout(location = 3) in vec4 modelColor;
layout(location = 4) in vec2 modelEmissionUv;
out vec3 position;
out vec3 normal;
out vec2 uv;
out vec4 color;
out vec2 emissionUv;

void main() {
    position = (worldFromModel * vec4(modelPosition, 1.0)).xyz;
    normal = normalize(modelNormal * inverse(mat3(worldFromModel)));
    uv = modelUv;
    color = modelColor;
    emissionUv = modelEmissionUv;
    gl_Position = clipFromWorld * vec4(position, 1.0);
}
