#pragma once

#include "lab/scene/scene.hpp"
#include "support/io/files.hpp"

namespace lab {

/// Everything under assets/.
std::span<const billboard::detail::EmbeddedFile> embeddedAssets();

struct BuiltinScene {
    std::string_view name; ///< Its file's, without the number that orders it.
    std::string_view title;
    std::string_view path;
    std::string_view text;
    std::string_view chapter; ///< Empty unless it is one of the course's lessons.
};

/// The showcase, then the lessons in order, and then the other scenes.
std::vector<BuiltinScene> builtinScenes();

// These throw if there is none of that name.
ImageRef builtinImage(std::string_view name);
ModelRef builtinModel(std::string_view name);

} // namespace lab
