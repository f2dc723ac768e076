#pragma once

#include "lab/scene/document.hpp"

#include <functional>

namespace lab {

/// The text of a scene file in `directory`, which its paths are relative to. Defaults are left out. Throws
/// Error if that text would not open again.
std::string writeScene(Document document, const std::filesystem::path& directory);

enum class ArtKind : std::uint8_t { image, model, font };
/// What a scene file is to call a file of art.
using ArtNamer = std::function<std::string(const std::filesystem::path& file, ArtKind kind)>;

/// The same, with other names for its art.
std::string writeScene(Document document, const ArtNamer& nameOfArt);

} // namespace lab
