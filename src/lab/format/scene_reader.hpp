#pragma once

#include "lab/format/art_loader.hpp"
#include "lab/scene/document.hpp"

#include <functional>

namespace lab {

/// Throws "file:line: cause" for anything that it does not understand. Nothing is ignored.
Document readScene(std::string_view bytes, const std::string& file, ArtLoader& art);

} // namespace lab
