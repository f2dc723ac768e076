#pragma once

#include "lab/scene/document.hpp"

namespace lab {

/// A scene file that reads back as `document` from within `directory`. Defaults are left out.
std::string writeScene(Document document, const std::filesystem::path& directory);

} // namespace lab
