#pragma once

#include "lab/scene/snapshot.hpp"

namespace lab {

/// What to look at, once the camera has arrived.
const char* differenceCaption(billboard::Technique technique);

/// "Show the difference": goes to where a technique departs from the other two, shows one tree under all
/// three, and comes back. It has a camera and a view of its own, and leaves the user's as they are.
class DifferenceTour {
public:
    /// It goes to a tree near `start`, the camera that the scene was composed for. `users` has no overrides.
    void begin(const Snapshot& users, const CameraPose& start);
    /// Glides back, and ends there.
    void turnBack();
    /// Follows the user's technique, so that choosing another moves on to that one's difference. It zooms out
    /// until the tree fits a pane of that shape.
    void advance(const Snapshot& users, double seconds, float paneAspect);

    /// Empty unless it is running.
    [[nodiscard]] Overrides overrides(Settings users) const;
    [[nodiscard]] bool running() const { return camera_.has_value(); }
    [[nodiscard]] bool returning() const { return returning_; }
    /// The one to look at, if the scene has a cylindrical billboard.
    [[nodiscard]] const std::optional<Billboard>& tree() const { return tree_; }

private:
    void startGlide(const Snapshot& users);

    std::optional<CameraPose> camera_;
    std::optional<Billboard> tree_;
    CameraPose start_;
    CameraPose from_;
    View usersView_{}; ///< If the user chooses another on the way, that one shows.
    billboard::Technique technique_{};
    double sinceLeaving_ = 0.0;
    bool returning_ = false;
    bool turningBack_ = false;
};

} // namespace lab
