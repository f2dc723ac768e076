#include "lab/lessons/build_steps.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

// The window shows this file's own text: the lines from "// step: NAME" to the next return. A line that ends
// in "// new" is marked. Keep them under 50 columns, so that they fit a phone.
namespace lab::steps {
namespace {

using glm::mat3;
using glm::mat4;
using glm::vec3;
using glm::vec4;

constexpr vec3 worldUp(0.0F, 1.0F, 0.0F);

// In each, x and y are the corner's distances from the billboard's position, across and up the image.

StepResult quad(vec3 position, float x, float y) {
    // step: quad
    vec3 right = vec3(1, 0, 0);
    vec3 up = vec3(0, 1, 0);
    vec3 corner = position + x * right + y * up; // new
    return {corner, right, up};
}

StepResult rightUp(vec3 position, float x, float y, const mat4& view) {
    // step: right-up
    mat4 camera = inverse(view);  // new
    vec3 right = vec3(camera[0]); // new
    vec3 up = vec3(camera[1]);    // new
    vec3 corner = position + x * right + y * up;
    return {corner, right, up};
}

StepResult crossed(vec3 position, float x, float y, vec3 eye) {
    // step: cross
    vec3 toEye = normalize(eye - position);        // new
    vec3 right = normalize(cross(worldUp, toEye)); // new
    vec3 up = cross(toEye, right);                 // new
    vec3 corner = position + x * right + y * up;
    return {corner, right, up, toEye};
}

StepResult aboutAxis(vec3 position, float x, float y, vec3 eye, vec3 axis) {
    // step: axis
    vec3 toEye = normalize(eye - position);
    vec3 right = normalize(cross(axis, toEye)); // new
    vec3 up = axis;                             // new
    vec3 corner = position + x * right + y * up;
    return {corner, right, up, toEye};
}

StepResult matrix(vec3 position, float x, float y, vec3 eye) {
    // step: matrix
    vec3 toEye = normalize(eye - position);
    vec3 right = normalize(cross(worldUp, toEye));
    vec3 up = cross(toEye, right);
    mat4 model = mat4(mat3(right, up, toEye)); // new
    model[3] = vec4(position, 1);              // new
    vec4 corner = model * vec4(x, y, 0, 1);
    return {corner, right, up, toEye, model};
}

StepResult cheat(vec3 position, float x, float y, const mat4& view) {
    const mat4 model = translate(mat4(1), position);
    const mat4 camera = inverse(view); // The cheat ends in view space, and the lab draws in the world.
    // step: cheat
    mat4 modelView = view * model;
    modelView[0] = vec4(1, 0, 0, 0); // new
    modelView[1] = vec4(0, 1, 0, 0); // new
    modelView[2] = vec4(0, 0, 1, 0); // new
    vec4 corner = modelView * vec4(x, y, 0, 1);
    return {camera * corner, camera * modelView[0], camera * modelView[1], {}, {}, view * model, modelView};
}

} // namespace
} // namespace lab::steps

namespace lab {

std::optional<ActiveStep> activeStepOf(const Snapshot& shown) {
    if (!shown.scene.lesson || !shown.scene.lesson->build || shown.settings.view != View::normal) {
        return std::nullopt;
    }
    return ActiveStep{*shown.scene.lesson->build, cameraOf(currentCamera(shown), 1.0F).viewFromWorld};
}

const Billboard* buildSubjectOf(const Scene& scene) {
    const auto index = static_cast<std::size_t>(scene.lesson ? scene.lesson->subject : 0);
    return index < scene.billboards.size() ? &scene.billboards[index].billboard : nullptr;
}

StepResult runStep(const ActiveStep& job, const Billboard& billboard, glm::vec2 imagePoint) {
    const glm::vec3 position(billboard.position);
    const glm::vec2 at = (imagePoint - billboard.anchor) * billboard.size;
    const glm::vec3 eye(glm::inverse(job.view)[3]);
    switch (job.step) {
    case BuildStep::quad: return steps::quad(position, at.x, at.y);
    case BuildStep::rightUp: return steps::rightUp(position, at.x, at.y, job.view);
    case BuildStep::cross: return steps::crossed(position, at.x, at.y, eye);
    case BuildStep::axis: return steps::aboutAxis(position, at.x, at.y, eye, glm::normalize(billboard.axis));
    case BuildStep::matrix: return steps::matrix(position, at.x, at.y, eye);
    case BuildStep::cheat: break;
    }
    return steps::cheat(position, at.x, at.y, job.view);
}

} // namespace lab
