#pragma once

#include "lab/scene/snapshot.hpp"

#include <glm/mat4x4.hpp>

// The first chapter's lessons, in which a few lines of code place every quad in place of the library.
namespace lab {

/// What a step computed for one corner of a quad, under the names that its code uses.
struct StepResult {
    glm::vec3 corner{0.0F}; ///< In the world.
    glm::vec3 right{0.0F};
    glm::vec3 up{0.0F};
    std::optional<glm::vec3> toEye{};
    std::optional<glm::mat4> model{};
    std::optional<glm::mat4> modelViewBefore{};
    std::optional<glm::mat4> modelView{};
};

/// A step, and the camera that it turns quads toward.
struct ActiveStep {
    BuildStep step{};
    glm::mat4 view{1.0F};
};

/// Nothing unless the scene is a build lesson in the normal view.
std::optional<ActiveStep> activeStepOf(const Snapshot& shown);

/// The billboard whose vectors are shown; null if the lesson names none.
const Billboard* buildSubjectOf(const Scene& scene);

/// Runs the step for one point of the image: (0, 0) is its bottom left and (1, 1) its top right. Seen exactly
/// along the axis, the result is NaN, as it would be in the learner's own program.
StepResult runStep(const ActiveStep& job, const Billboard& billboard, glm::vec2 imagePoint);

/// The lesson, if its example draws the billboards.
inline const Lesson* activeExampleOf(const Snapshot& shown) {
    const std::optional<Lesson>& lesson = shown.scene.lesson;
    return lesson && lesson->example && shown.settings.view == View::normal ? &*lesson : nullptr;
}

} // namespace lab
