#include "billboard/text/glyph_fields.hpp"

#include "billboard/error.hpp"
#include "billboard/text/distance_field.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H
#include FT_TRUETYPE_TABLES_H

#include <algorithm>
#include <array>
#include <cmath>

namespace billboard::detail {
namespace {

constexpr int unitsPerSample = 64; // FreeType's 26.6 fixed point.
constexpr float largestGlyphEms = 16.0F;

/// One byte for each texel, rows from the top. `topLeft` counts from the pen, with y up.
struct GlyphBitmap {
    glm::ivec2 topLeft{0};
    glm::ivec2 size{0};
    std::vector<std::uint8_t> values{};
};

GlyphField fieldOf(const GlyphBitmap& bitmap, const glm::vec4& ink, FieldResolution resolution) {
    auto image = std::make_shared<Image>(Image{bitmap.size.x, bitmap.size.y});
    image->pixels.reserve(bitmap.values.size());
    for (const std::uint8_t distance : bitmap.values) {
        image->pixels.push_back({.a = distance});
    }
    const glm::vec4 box(bitmap.topLeft.x, bitmap.topLeft.y - bitmap.size.y, bitmap.topLeft.x + bitmap.size.x,
                        bitmap.topLeft.y);
    return {std::move(image), box / static_cast<float>(resolution.texelsPerEm), ink};
}

/// A hollow rectangle. It is drawn here because many fonts leave their own missing glyph blank.
GlyphField missingBox(FieldResolution resolution) {
    const glm::vec4 ink(0.1F, 0.0F, missingGlyphAdvance - 0.1F, 0.72F);
    const auto em = static_cast<float>(resolution.texelsPerEm);
    const auto spread = static_cast<float>(resolution.spread);
    const float halfStroke = 0.04F * em;
    const glm::vec2 low = glm::vec2(ink.x, ink.y) * em;
    const glm::vec2 high = glm::vec2(ink.z, ink.w) * em;
    const glm::ivec2 first(glm::floor(low - spread));
    const glm::ivec2 last(glm::ceil(high + spread));

    GlyphBitmap bitmap{{first.x, last.y}, last - first};
    for (int y = last.y - 1; y >= first.y; --y) {
        for (int x = first.x; x < last.x; ++x) {
            const glm::vec2 past =
                glm::abs(glm::vec2(x, y) + 0.5F - 0.5F * (low + high)) - 0.5F * (high - low);
            const float outside =
                glm::length(glm::max(past, 0.0F)) + std::min(std::max(past.x, past.y), 0.0F);
            const float inward = halfStroke - std::abs(outside + halfStroke);
            bitmap.values.push_back(static_cast<std::uint8_t>(
                std::lround(127.5F * (1.0F + std::clamp(inward / spread, -1.0F, 1.0F)))));
        }
    }
    return fieldOf(bitmap, ink, resolution);
}

} // namespace

FieldResolution resolutionFor(float outline) {
    // Small text is anti-aliased over several texels, so the field must reach that far beyond the outline.
    constexpr float marginEms = 0.075F;
    constexpr std::array<FieldResolution, 3> finer{{{64, 8}, {64, 16}, {64, 32}}};
    for (const FieldResolution& resolution : finer) {
        if ((outline + marginEms) * static_cast<float>(resolution.texelsPerEm) <=
            static_cast<float>(resolution.spread)) {
            return resolution;
        }
    }
    return {28, 32};
}

void GlyphFields::Release::operator()(FT_Library library) const {
    FT_Done_FreeType(library);
}

GlyphFields::GlyphFields(std::string_view bytes, std::string name, int index) : name_(std::move(name)) {
    FT_Library library = nullptr;
    if (FT_Init_FreeType(&library) != 0) {
        throw std::bad_alloc();
    }
    library_.reset(library);
    const auto open = [&](int face) {
        const FT_Error error = FT_New_Memory_Face(library, reinterpret_cast<const FT_Byte*>(bytes.data()),
                                                  static_cast<FT_Long>(bytes.size()), face, &face_);
        if (error != 0) {
            throw Error(ErrorCode::unsupportedFormat,
                        name_ + (error == FT_Err_Unimplemented_Feature
                                     ? ": this FreeType cannot unpack web fonts; use its .ttf or .otf file"
                                     : ": the font is damaged or cut off"));
        }
    };
    open(0);
    if (index < 0 || index >= face_->num_faces) {
        throw Error(ErrorCode::invalidArgument,
                    name_ + ": it has no face " + std::to_string(index) +
                        (face_->num_faces > 1 ? "; its faces are 0 to " + std::to_string(face_->num_faces - 1)
                                              : "; it is not a collection"));
    }
    if (index > 0) {
        FT_Done_Face(face_);
        open(index);
    }
    if (!FT_IS_SCALABLE(face_)) {
        throw Error(ErrorCode::unsupportedFormat,
                    name_ + ": the font has no outlines; bitmap and colour emoji fonts are not supported");
    }
}

std::string GlyphFields::table(std::uint32_t tag) const {
    FT_ULong length = 0;
    std::string bytes(FT_Load_Sfnt_Table(face_, tag, 0, nullptr, &length) == 0 ? length : 0, '\0');
    return !bytes.empty() &&
                   FT_Load_Sfnt_Table(face_, tag, 0, reinterpret_cast<FT_Byte*>(bytes.data()), &length) == 0
               ? bytes
               : "";
}

const GlyphField& GlyphFields::get(std::uint32_t glyph, FieldResolution resolution) {
    const std::uint64_t key = std::uint64_t{glyph} << 32U |
                              static_cast<std::uint32_t>(resolution.texelsPerEm * 256 + resolution.spread);
    if (const auto found = known_.find(key); found != known_.end()) {
        return found->second;
    }
    return known_.emplace(key, glyph == missingGlyph ? missingBox(resolution) : render(glyph, resolution))
        .first->second;
}

void GlyphFields::require(bool holds, std::uint32_t glyph) const {
    if (!holds) {
        throw Error(ErrorCode::unsupportedFormat, name_ + ": glyph " + std::to_string(glyph) + " is damaged");
    }
}

GlyphField GlyphFields::render(std::uint32_t glyph, FieldResolution resolution) {
    const int samplesPerEm = samplesPerTexel * resolution.texelsPerEm;
    require(FT_Set_Pixel_Sizes(face_, 0, static_cast<FT_UInt>(samplesPerEm)) == 0 &&
                FT_Load_Glyph(face_, glyph, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP) == 0 &&
                face_->glyph->format == FT_GLYPH_FORMAT_OUTLINE,
            glyph);
    FT_GlyphSlot slot = face_->glyph;
    FT_BBox bounds{};
    FT_Outline_Get_CBox(&slot->outline, &bounds);
    if (bounds.xMin >= bounds.xMax || bounds.yMin >= bounds.yMax) {
        return {};
    }
    const glm::vec4 ink = glm::vec4(bounds.xMin, bounds.yMin, bounds.xMax, bounds.yMax) /
                          static_cast<float>(unitsPerSample * samplesPerEm);
    if (std::max(ink.z - ink.x, ink.w - ink.y) > largestGlyphEms) {
        throw Error(ErrorCode::limitExceeded,
                    name_ + ": glyph " + std::to_string(glyph) + " is over the limit of 16 ems a side");
    }

    // In texels from the pen, with a clear one on every side.
    const auto em = static_cast<float>(resolution.texelsPerEm);
    const glm::ivec2 low = glm::ivec2(glm::floor(glm::vec2(ink) * em)) - 1;
    const glm::ivec2 high = glm::ivec2(glm::ceil(glm::vec2(ink.z, ink.w) * em)) + 1;
    Grid<std::uint8_t> coverage((high - low) * samplesPerTexel);
    FT_Bitmap bitmap{};
    bitmap.rows = static_cast<unsigned>(coverage.size.y);
    bitmap.width = static_cast<unsigned>(coverage.size.x);
    bitmap.pitch = coverage.size.x;
    bitmap.buffer = coverage.cells.data();
    bitmap.num_grays = 256;
    bitmap.pixel_mode = FT_PIXEL_MODE_GRAY;
    constexpr FT_Pos unitsPerTexel = FT_Pos{unitsPerSample} * samplesPerTexel;
    FT_Outline_Translate(&slot->outline, -low.x * unitsPerTexel, -low.y * unitsPerTexel);
    require(FT_Outline_Get_Bitmap(slot->library, &slot->outline, &bitmap) == 0, glyph);
    Grid<std::uint8_t> field = distanceFieldOf(coverage, resolution.spread);
    return fieldOf(
        {{low.x - resolution.spread, high.y + resolution.spread}, field.size, std::move(field.cells)}, ink,
        resolution);
}

} // namespace billboard::detail
