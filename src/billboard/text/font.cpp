#include "billboard/text.hpp"
#include "billboard/text/glyph_fields.hpp"
#include "billboard/text/shaper.hpp"
#include "support/io/files.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <array>
#include <cstdio>
#include <set>

namespace billboard {
namespace {

using detail::ShapedLine;

constexpr std::size_t maxFontMebibytes = 64;
constexpr std::size_t maxTextLength = 16'384; // In bytes, and in glyphs.

/// FreeType would unpack a web font to any size that the file claims, and reads formats that HarfBuzz does
/// not.
std::string checkedFont(std::string_view bytes, const std::string& name) {
    const std::string_view tag = bytes.substr(0, 4);
    const bool packed = tag == "wOFF" || tag == "wOF2";
    std::size_t unpackedSize = 0;
    for (const char byte : packed&& bytes.size() >= 20 ? bytes.substr(16, 4) : "") {
        unpackedSize = unpackedSize << 8U | static_cast<unsigned char>(byte);
    }
    if (std::max(bytes.size(), unpackedSize) > maxFontMebibytes << 20U) {
        throw Error(ErrorCode::limitExceeded, name + ": the font is over the limit of 64 MiB");
    }
    if (!packed && tag != std::string_view("\0\1\0\0", 4) && tag != "OTTO" && tag != "true" &&
        tag != "ttcf") {
        throw Error(ErrorCode::unsupportedFormat, name + ": this is not a TrueType, OpenType or WOFF font");
    }
    return std::string(bytes);
}

/// Splits at LF, CR, CR LF and Unicode's own line breaks. A tab becomes four spaces.
std::vector<std::vector<std::uint32_t>> linesOf(const std::vector<std::uint32_t>& characters) {
    std::vector<std::vector<std::uint32_t>> lines(1);
    std::uint32_t previous = 0;
    for (const std::uint32_t c : characters) {
        if (c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029 || (c == '\n' && previous != '\r')) {
            lines.emplace_back();
        } else if (c == '\t') {
            lines.back().insert(lines.back().end(), 4, ' ');
        } else if (c != '\n') {
            lines.back().push_back(c);
        }
        previous = c;
    }
    return lines;
}

std::vector<std::string> warningsFor(const std::vector<ShapedLine>& lines, const std::string& font) {
    constexpr std::size_t mostListed = 8;
    std::vector<std::string> warnings;
    std::set<std::uint32_t> missing;
    for (const ShapedLine& line : lines) {
        missing.insert(line.missing.begin(), line.missing.end());
    }
    std::string list;
    std::size_t listed = 0;
    for (auto character = missing.begin(); character != missing.end() && listed < mostListed; ++character) {
        std::array<char, 16> code{};
        std::snprintf(code.data(), code.size(), "U+%04X", *character);
        list += (listed++ > 0 ? ", " : "") + std::string(code.data());
    }
    if (missing.size() > listed) {
        list += " and " + std::to_string(missing.size() - listed) + " more";
    }
    if (!missing.empty()) {
        warnings.push_back(font + " has no glyph for " + list +
                           "; a box is drawn for each missing character");
    }
    return warnings;
}

/// Enough of the text for a message to name it by.
std::string nameOfLabel(std::string_view text) {
    std::size_t length = std::min({text.size(), text.find_first_of("\r\n"), std::size_t{40}});
    while (length < text.size() && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80U) {
        --length; // Not in the middle of a character.
    }
    return "the text \"" + std::string(text.substr(0, length)) + (length < text.size() ? "...\"" : "\"");
}

} // namespace

struct Font::Impl {
    Impl(std::string_view file, const std::string& fontName, int index)
        : name(fontName), bytes(checkedFont(file, fontName)), fields(bytes, name, index) {}

    /// Centres the lines on the origin, and grows the label evenly until it holds their ink and outline.
    Label arrange(const std::vector<ShapedLine>& lines, const TextStyle& style) {
        const detail::FieldResolution resolution = detail::resolutionFor(style.outline);
        const detail::LineMetrics metrics = shaper.metrics();
        const float lineStep = metrics.ascent + metrics.descent + metrics.gap;
        glm::vec2 block(0.0F, static_cast<float>(lines.size()) * lineStep - metrics.gap);
        for (const ShapedLine& line : lines) {
            block.x = std::max(block.x, line.width);
        }

        Lettering lettering{.spread = static_cast<float>(resolution.spread),
                            .outline = style.outline * static_cast<float>(resolution.texelsPerEm),
                            .outlineColor = style.outlineColor};
        const float slackOnLeft = style.align == TextAlign::left    ? 0.0F
                                  : style.align == TextAlign::right ? 1.0F
                                                                    : 0.5F;
        glm::vec2 half = glm::max(0.5F * block, 0.01F);
        float baseline = 0.5F * block.y - metrics.ascent;
        for (const ShapedLine& line : lines) {
            const glm::vec2 start(slackOnLeft * (block.x - line.width) - 0.5F * block.x, baseline);
            for (const detail::ShapedGlyph& glyph : line.glyphs) {
                if (const detail::GlyphField& field = fields.get(glyph.index, resolution); field.image) {
                    const glm::vec4 pen(start + glyph.pen, start + glyph.pen);
                    const glm::vec4 reach = glm::abs(pen + field.ink) + style.outline;
                    half = glm::max(half, glm::max(glm::vec2(reach.x, reach.y), glm::vec2(reach.z, reach.w)));
                    lettering.glyphs.push_back({field.image, pen + field.box});
                }
            }
            baseline -= lineStep;
        }
        for (Glyph& glyph : lettering.glyphs) {
            glyph.box = 0.5F + 0.5F * glyph.box / glm::vec4(half, half);
        }
        return {{.image = {}, .lettering = std::move(lettering)}, 2.0F * half};
    }

    std::string name;
    std::string bytes;
    detail::GlyphFields fields;
    detail::Shaper shaper{fields};
};

Font::Font(const std::filesystem::path& file) : Font(file, 0) {}
Font::Font(std::span<const std::byte> bytes, const std::string& name) : Font(bytes, name, 0) {}

Font::Font(const std::filesystem::path& file, int index)
    : impl_(std::make_unique<Impl>(detail::readFile(file, maxFontMebibytes), detail::toUtf8(file), index)) {}

Font::Font(std::span<const std::byte> bytes, const std::string& name, int index)
    : impl_(std::make_unique<Impl>(
          std::string_view(reinterpret_cast<const char*>(bytes.data()), bytes.size()), name, index)) {}

Font::Font(Font&& other) noexcept = default;
Font& Font::operator=(Font&& other) noexcept = default;
Font::~Font() = default;

Label Font::layOut(std::string_view text, const TextStyle& style) {
    if (!(style.outline >= 0.0F && style.outline <= 1.0F)) {
        throw Error(ErrorCode::invalidArgument, "a text's outline must be from 0 to 1 em");
    }
    if (text.size() > maxTextLength) {
        throw Error(ErrorCode::limitExceeded, "the text is over the limit of 16,384 bytes");
    }
    std::vector<ShapedLine> lines;
    std::size_t glyphs = 0;
    for (const std::vector<std::uint32_t>& line : linesOf(impl_->shaper.decode(text))) {
        glyphs += lines.emplace_back(impl_->shaper.shape(line)).glyphs.size();
        if (glyphs > maxTextLength) {
            throw Error(ErrorCode::limitExceeded, "the text is over the limit of 16,384 glyphs");
        }
    }
    Label label = impl_->arrange(lines, style);
    label.sheet.image.name = nameOfLabel(text);
    label.warnings = warningsFor(lines, impl_->name);
    return label;
}

} // namespace billboard
