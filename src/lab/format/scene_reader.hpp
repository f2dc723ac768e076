#pragma once

#include "lab/world/scene.hpp"

#include <functional>

namespace lab {

/// Loads an image by the name that a scene gives it, or throws.
using ImageLoader = std::function<ImageRef(const std::string&)>;

/// Throws "file:line: cause" for anything that it does not understand. Nothing is ignored.
Scene readScene(std::string_view bytes, const std::string& file, const ImageLoader& loadImage);

} // namespace lab
