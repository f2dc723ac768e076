#include "lab/format/font_library.hpp"

#include "lab/assets/fonts.hpp"
#include "lab/files/input_error.hpp"
#include "lab/scene/names.hpp"

namespace lab {

billboard::Font openFont(const FontRef& font, int index) {
    if (!font.file.empty()) {
        return {font.file, index};
    }
    const std::string_view bytes =
        billboard::detail::findFile(embeddedFonts(), font.builtin + ".ttf")->content;
    return {std::as_bytes(std::span(bytes)), "builtin:" + font.builtin, index};
}

FontRef FontLibrary::find(const std::string& name) {
    if (const auto known = found_.find(name); known != found_.end()) {
        return known->second;
    }
    constexpr std::string_view prefix = "builtin:";
    FontRef font;
    if (sameName(name.substr(0, prefix.size()), prefix)) {
        constexpr auto names = words("roboto", "jetbrains");
        const std::optional<std::size_t> index = findName(names, name.substr(prefix.size()));
        if (!index) {
            throw inputError(unknownName("built-in font", name.substr(prefix.size()), names));
        }
        font.builtin = names[*index];
    } else {
        font = {.builtin = "", .file = art_.fontFile(name)};
    }
    open(font, 0);
    return found_[name] = font;
}

billboard::Font& FontLibrary::open(const FontRef& font, int index) {
    const std::tuple key(font.builtin, font.file, index);
    const auto known = open_.find(key);
    return (known != open_.end() ? known : open_.emplace(key, openFont(font, index)).first)->second;
}

} // namespace lab
