#pragma once

#include "lab/scene/document.hpp"

namespace lab {

constexpr std::size_t maxSceneMebibytes = 64;

/// The text of a scene file in `directory`, which its paths are relative to. Defaults are left out. Throws
/// Error if that text would not open again.
std::string writeScene(Document document, const std::filesystem::path& directory);

} // namespace lab
