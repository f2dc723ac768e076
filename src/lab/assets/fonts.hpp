#pragma once

#include "support/io/files.hpp"

namespace lab {

/// roboto.ttf and jetbrains.ttf, for the panel and for a scene's text.
std::span<const billboard::detail::EmbeddedFile> embeddedFonts();

} // namespace lab
