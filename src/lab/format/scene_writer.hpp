#pragma once

#include "lab/scene/scene.hpp"

namespace lab {

/// A scene file that reads back as `scene` from within `directory`. Defaults are left out.
std::string writeScene(Scene scene, const std::filesystem::path& directory);

} // namespace lab
