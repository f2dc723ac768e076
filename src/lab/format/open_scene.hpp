#pragma once

#include "lab/world/scene.hpp"

namespace lab {

struct OpenedScene {
    Scene scene;
    bool isImage = false;
};

/// Opens a scene file, a built-in scene by name, or an image. Every file that it tries to read is added to
/// `filesRead`, even if it then throws, so that a caller can watch them for a fix.
OpenedScene openScene(const std::string& name, std::vector<std::filesystem::path>& filesRead);

inline Scene openScene(const std::string& name) {
    std::vector<std::filesystem::path> ignored;
    return openScene(name, ignored).scene;
}

} // namespace lab
