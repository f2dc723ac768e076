#pragma once

#include "lab/format/art_loader.hpp"

#include <functional>

namespace lab {

/// Throws "file:line: cause" for anything that it does not understand. Nothing is ignored.
Scene readScene(std::string_view bytes, const std::string& file, ArtLoader& art);

} // namespace lab
