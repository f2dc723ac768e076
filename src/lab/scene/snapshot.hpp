#pragma once

#include "lab/scene/document.hpp"

#include <span>

namespace lab {

/// What is drawn in place of the user's own choice, by "Show the difference" and by Measure.
struct Overrides {
    std::optional<Settings> settings{};
    std::optional<CameraPose> camera{};
};

/// All that decides one picture. It is made for one frame, and nothing is copied back from it, so a tour, a
/// quality step or a driver's refusal can change it freely.
struct Snapshot {
    const Scene& scene;
    Settings settings{};
    CameraPose camera{};
    std::optional<CameraPose> observer{};
    double time = 0.0;
    std::span<const Shot> fired{};
};

inline Snapshot snapshotOf(const Document& document, const Moment& now, const Overrides& overrides = {}) {
    return {document,
            overrides.settings.value_or(document.render),
            overrides.camera.value_or(now.camera),
            now.observer,
            now.time,
            now.fired};
}

/// The document as it opens.
inline Snapshot openingOf(const Document& document) {
    return snapshotOf(document, document.start);
}

/// The camera that billboards face, where its orbit and sway have taken it.
inline CameraPose currentCamera(const Snapshot& shown) {
    return poseAt(shown.camera, shown.time);
}

inline CameraPose currentObserver(const Snapshot& shown) {
    return shown.observer ? poseAt(*shown.observer, shown.time) : observerOf(shown.camera);
}

/// The camera that the picture is seen through, and that the user flies.
inline CameraPose currentViewer(const Snapshot& shown) {
    return shown.settings.view == View::observer ? currentObserver(shown) : currentCamera(shown);
}

} // namespace lab
