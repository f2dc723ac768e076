#pragma once

#include "billboard/sheet.hpp"

#include <cstdint>
#include <string_view>
#include <unordered_map>

struct FT_FaceRec_; // NOLINT(readability-identifier-naming): FreeType's name.
struct FT_LibraryRec_;

namespace billboard::detail {

/// The glyph index that shaping gives to a character that the font lacks, and the width of its box in ems.
constexpr std::uint32_t missingGlyph = 0;
constexpr float missingGlyphAdvance = 0.7F;

struct FieldResolution {
    int texelsPerEm;
    int spread; ///< In texels, as Lettering::spread.
};

/// The finest resolution whose fields reach past an outline of this many ems.
FieldResolution resolutionFor(float outline);

/// One glyph's signed distance field. Boxes are left, bottom, right and top, in ems from the pen.
struct GlyphField {
    std::shared_ptr<const Image> image{}; ///< Null for a glyph with no ink, such as a space.
    glm::vec4 box{0.0F};
    glm::vec4 ink{0.0F};
};

/// Renders a font's glyphs with FreeType, each once for each resolution.
class GlyphFields {
public:
    /// `bytes` must outlive it.
    GlyphFields(std::string_view bytes, std::string name, int index);

    /// One of the font's tables, unpacked. Empty if it has none with this tag.
    [[nodiscard]] std::string table(std::uint32_t tag) const;

    const GlyphField& get(std::uint32_t glyph, FieldResolution resolution);

private:
    struct Release {
        void operator()(FT_LibraryRec_* library) const;
    };

    GlyphField render(std::uint32_t glyph, FieldResolution resolution);
    void require(bool holds, std::uint32_t glyph) const;

    std::string name_;
    std::unique_ptr<FT_LibraryRec_, Release> library_;
    FT_FaceRec_* face_ = nullptr; ///< The library owns it.
    std::unordered_map<std::uint64_t, GlyphField> known_;
};

} // namespace billboard::detail
