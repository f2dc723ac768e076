#pragma once

#include "lab/scene/snapshot.hpp"

namespace lab {

/// The part of the window that the panel and the code pane leave, as pixels in from each edge.
struct PictureArea {
    int left = 0;
    int right = 0;
    int bottom = 0;
    /// The panel floats over the left margin. A single pane then fills that too, but is not centred on it.
    bool underPanel = false;
    bool stacked = false; ///< Several panes go one above another.
};

/// One rectangle of the picture: one technique's, one eye's, or one side of a comparison.
struct Pane {
    Settings settings{};
    int left = 0;
    int width = 0;
    float eye = 0.0F; ///< To the right, in distances between the eyes.
    const char* label = nullptr;
    int bottom = 0; ///< Counted from the bottom, as a viewport is.
    int height = 0;
    int covered = 0;      ///< Pixels at its left that the panel floats over.
    bool outside = false; ///< A build step's view of the camera and the quad together.
    std::size_t index = 0;
};

inline float aspectOf(const Pane& pane) {
    return static_cast<float>(pane.width) / static_cast<float>(pane.height);
}

/// The camera that the pane is seen through.
CameraPose viewerOf(const Snapshot& shown, const Pane& pane);

/// The camera that the pane's billboards face and are culled by.
CameraPose facedCameraOf(const Snapshot& shown, const Pane& pane);

/// A point of a pane, from -1 to 1 to the right and up.
struct Sight {
    Pane pane{};
    glm::dvec2 point{0.0};
};

/// At a pixel, counted from the picture's bottom left. Nothing if no pane is there.
std::optional<Sight> sightAt(std::span<const Pane> panes, glm::dvec2 pixel);

/// Where the pane shows the direction that its camera looks in, in pixels from the picture's bottom left.
inline glm::dvec2 centreOf(const Pane& pane) {
    return {pane.left + 0.5 * (pane.width + pane.covered), pane.bottom + 0.5 * pane.height};
}

struct Ray {
    glm::dvec3 start;
    glm::dvec3 direction; ///< Of unit length.
};

/// All that shows at the sight's point, from the near plane on.
Ray rayThrough(const Snapshot& shown, const Sight& sight);

} // namespace lab
