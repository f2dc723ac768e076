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

} // namespace lab
