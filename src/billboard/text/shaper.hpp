#pragma once

#include <glm/vec2.hpp>

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

struct hb_buffer_t;
struct hb_font_t;

namespace billboard::detail {

class GlyphFields;

struct ShapedGlyph {
    std::uint32_t index;
    glm::vec2 pen; ///< In ems from the left end of the baseline.
};

struct ShapedLine {
    std::vector<ShapedGlyph> glyphs{};
    float width = 0.0F;
    std::vector<std::uint32_t> missing{}; ///< The characters that the font lacks.
};

/// In ems. The descent is positive below the baseline.
struct LineMetrics {
    float ascent;
    float descent;
    float gap;
};

/// Chooses and places a font's glyphs with HarfBuzz.
class Shaper {
public:
    /// It reads the tables of this font, which must outlive it. HarfBuzz cannot unpack a web font itself.
    explicit Shaper(GlyphFields& font);

    [[nodiscard]] LineMetrics metrics() const;

    /// The characters of UTF-8 text. Throws Error if it is not valid.
    std::vector<std::uint32_t> decode(std::string_view text);

    ShapedLine shape(std::span<const std::uint32_t> line);

private:
    struct Release {
        void operator()(hb_buffer_t* buffer) const;
        void operator()(hb_font_t* font) const;
    };

    void appendShaped(std::span<const std::uint32_t> line, ShapedLine& shaped) const;

    std::unique_ptr<hb_font_t, Release> font_;
    std::unique_ptr<hb_buffer_t, Release> buffer_;
    float emsPerUnit_ = 1.0F;
};

} // namespace billboard::detail
