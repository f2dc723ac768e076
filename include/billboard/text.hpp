#pragma once

#include "billboard/error.hpp"
#include "billboard/sheet.hpp"

#include <cstdint>
#include <string_view>

// Text labels. This header needs the target billboard::text, which links FreeType, HarfBuzz and FriBidi.
//
//     Font font("Roboto-Regular.ttf");
//     const Label label = font.layOut("Harbour", {.outline = 0.1F});
//     set.add({.position = where, .sprite = renderer.addSheet(label.sheet),
//              .sizeUnit = SizeUnit::pixels, .size = 16.0F * label.size});
//
// Not supported: vertical text, automatic line wrapping,
// colour emoji, fallback to a second font, and any but the default style of a variable font.
namespace billboard {

enum class TextAlign : std::uint8_t { center, left, right };

struct TextStyle {
    float outline = 0.0F; ///< Its thickness as a share of the em, from 0 to 1.
    Color outlineColor{0, 0, 0, 255};
    TextAlign align = TextAlign::center; ///< How lines of different widths line up.
};

struct Label {
    /// For Renderer::addSheet. To change the text, give a new one to Renderer::replaceSheet.
    Sheet sheet;
    /// In ems. Multiply it by the size of the em to get Billboard::size.
    glm::vec2 size{1.0F};
    /// What could not be drawn as written, such as a character that the font lacks and that shows as a box.
    std::vector<std::string> warnings{};
};

/// A TrueType, OpenType, WOFF or WOFF2 font of up to 64 MiB, unpacked. It needs no GL context, and serves one
/// thread at a time. Failures throw Error, naming the font.
class Font {
public:
    explicit Font(const std::filesystem::path& file);
    /// Copies the bytes. `name` is what messages call it.
    Font(std::span<const std::byte> bytes, const std::string& name);
    /// One face of a collection, such as a .ttc file. They count from 0.
    Font(const std::filesystem::path& file, int index);
    Font(std::span<const std::byte> bytes, const std::string& name, int index);
    Font(Font&& other) noexcept;
    Font& operator=(Font&& other) noexcept;
    ~Font();

    /// Shapes up to 16,384 bytes of UTF-8, with kerning, ligatures, line breaks and Unicode's bidirectional
    /// algorithm. Each glyph is rendered on first use and then shared between labels. A label may outlive its
    /// font.
    [[nodiscard]] Label layOut(std::string_view text, const TextStyle& style = {});

private:
    struct Impl;
    std::unique_ptr<Impl> impl_;
};

} // namespace billboard
