#pragma once

#include "lab/scene/scene.hpp"

namespace lab {

/// What to look at, once the camera has arrived.
const char* differenceCaption(billboard::Technique technique);

/// "Show the difference": takes the camera to where a technique departs from the other two, shows one tree
/// under all three, and then puts everything back.
class DifferenceTour {
public:
    /// It goes to a tree near `start`, the camera that the scene was composed for.
    void begin(Scene& scene, const CameraPose& start);
    /// Glides back, and ends there.
    void turnBack();
    /// Puts the scene back at once.
    void end(Scene& scene);
    /// Follows the scene's technique, so that choosing another moves on to that one's difference.
    void advance(Scene& scene, double seconds);

    [[nodiscard]] bool running() const { return before_.has_value(); }
    [[nodiscard]] bool returning() const { return returning_; }
    /// The one to look at, if the scene has a cylindrical billboard.
    [[nodiscard]] const std::optional<Billboard>& tree() const { return tree_; }

private:
    void startGlide(const Scene& scene);

    struct Before {
        CameraPose camera;
        CameraPose standing; ///< Where its orbit had taken it.
        View view;
    };

    std::optional<Before> before_;
    std::optional<Billboard> tree_;
    CameraPose start_;
    CameraPose from_;
    billboard::Technique technique_{};
    double sinceLeaving_ = 0.0;
    bool returning_ = false;
    bool turningBack_ = false;
};

} // namespace lab
