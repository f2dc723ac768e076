#pragma once

#include "lab/scene/camera_pose.hpp"
#include "lab/scene/scene.hpp"
#include "lab/scene/settings.hpp"

namespace lab {

/// A shot in flight.
struct Shot {
    glm::dvec3 position{0.0}; ///< Where it was fired.
    glm::vec3 direction{0.0F, 0.0F, -1.0F};
    float speed = 0.0F;
    double firedAt = 0.0;

    bool operator==(const Shot&) const = default;
};

/// All that changes as a scene runs. Whatever else moves is a function of the clock, so no frame rate can
/// change a path.
struct Moment {
    CameraPose camera{};
    std::optional<CameraPose> observer{};
    double time = 0.0;
    std::vector<Shot> fired{};
};

/// The user's work: what a scene file holds. An open one is const, and an Edit makes its next version.
struct Document : Scene {
    Settings render{};
    Moment
        start{}; ///< Where it opens. Saving writes the running moment here, so that it reopens in mid-flight.
    /// From the read or the edit that made this version, such as a character that a font lacks.
    std::vector<std::string> warnings{};
};

/// What must be made again to draw a new version of a document.
enum class Rebuild : std::uint8_t { nothing, billboards, spritesAndBillboards };

/// Whether the window draws it like for like. A lesson on another subject takes every fast path, and so does
/// a scene that asks for one which cpu-matrix lacks.
inline bool comparesTechniques(const Document& document) {
    return !document.render.cullByPage &&
           (!document.lesson || document.lesson->control == Control::technique);
}

} // namespace lab
