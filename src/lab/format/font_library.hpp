#pragma once

#include "lab/format/art_loader.hpp"

namespace lab {

/// Failures throw Error.
billboard::Font openFont(const FontRef& font, int index);

/// The fonts of one scene, each opened once so that its labels share their glyphs. Failures throw Error.
class FontLibrary {
public:
    explicit FontLibrary(ArtLoader& art) : art_(art) {}

    /// Opens "builtin:NAME", or a file beside the scene.
    FontRef find(const std::string& name);

    billboard::Font& open(const FontRef& font, int index);

private:
    ArtLoader& art_;
    std::map<std::string, FontRef> found_;
    std::map<std::tuple<std::string, std::filesystem::path, int>, billboard::Font> open_;
};

} // namespace lab
