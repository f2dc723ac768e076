#include "billboard/text/glyph_fields.hpp"

#include "billboard/error.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_MODULE_H
#include FT_OUTLINE_H

#include <algorithm>
#include <array>
#include <cmath>

namespace billboard::detail {
namespace {

constexpr int unitsPerTexel = 64; // FreeType's 26.6 fixed point.
constexpr float largestGlyphEms = 16.0F;
/// The exact field costs time for each point of the outline, so an ornate glyph takes the bitmap's field.
constexpr int mostExactPoints = 1000;

/// One byte for each texel, rows from the top. `topLeft` counts from the pen, with y up.
struct GlyphBitmap {
    glm::ivec2 topLeft{0};
    glm::ivec2 size{0};
    std::vector<std::uint8_t> values{};

    /// Zero outside the bitmap.
    [[nodiscard]] int at(glm::ivec2 texel) const {
        const glm::ivec2 p(texel.x - topLeft.x, topLeft.y - texel.y);
        const int index = p.y * size.x + p.x;
        return p.x >= 0 && p.y >= 0 && p.x < size.x && p.y < size.y ? values[static_cast<std::size_t>(index)]
                                                                    : 0;
    }
};

GlyphBitmap bitmapIn(const FT_GlyphSlotRec& slot) {
    const FT_Bitmap& from = slot.bitmap;
    GlyphBitmap bitmap{{slot.bitmap_left, slot.bitmap_top}, glm::ivec2(from.width, from.rows)};
    for (std::ptrdiff_t row = 0; row < bitmap.size.y; ++row) {
        const std::uint8_t* const start = from.buffer + row * from.pitch;
        bitmap.values.insert(bitmap.values.end(), start, start + from.width);
    }
    return bitmap;
}

/// A field made from the outline has false edges where contours overlap, as they do in variable fonts and
/// accented letters. Such a field puts an edge in a texel that the rasteriser finds wholly in or out.
bool agreesWithCoverage(const GlyphBitmap& field, const GlyphBitmap& coverage, int spread) {
    const int quarterTexel = 32 / spread;
    for (int y = 0; y < field.size.y; ++y) {
        for (int x = 0; x < field.size.x; ++x) {
            const glm::ivec2 texel = field.topLeft + glm::ivec2(x, -y);
            const int inward = field.at(texel) - 128;
            const int covered = coverage.at(texel);
            if ((covered == 255 && inward < quarterTexel) || (covered == 0 && inward > -quarterTexel)) {
                return false;
            }
        }
    }
    return true;
}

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
    return {28, 32}; // FreeType's spread is at most 32.
}

void GlyphFields::Release::operator()(FT_Library library) const {
    FT_Done_FreeType(library);
}

GlyphFields::GlyphFields(std::string_view bytes, std::string name) : name_(std::move(name)) {
    FT_Library library = nullptr;
    if (FT_Init_FreeType(&library) != 0) {
        throw std::bad_alloc();
    }
    library_.reset(library);
    if (FT_New_Memory_Face(library, reinterpret_cast<const FT_Byte*>(bytes.data()),
                           static_cast<FT_Long>(bytes.size()), 0, &face_) != 0) {
        throw Error(ErrorCode::unsupportedFormat, name_ + ": the font is damaged or cut off");
    }
    if (!FT_IS_SCALABLE(face_)) {
        throw Error(ErrorCode::unsupportedFormat,
                    name_ + ": the font has no outlines; bitmap and colour emoji fonts are not supported");
    }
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

void GlyphFields::load(std::uint32_t glyph) {
    require(FT_Load_Glyph(face_, glyph, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP) == 0 &&
                face_->glyph->format == FT_GLYPH_FORMAT_OUTLINE,
            glyph);
}

GlyphField GlyphFields::render(std::uint32_t glyph, FieldResolution resolution) {
    require(FT_Set_Pixel_Sizes(face_, 0, static_cast<FT_UInt>(resolution.texelsPerEm)) == 0, glyph);
    for (const char* const renderer : {"sdf", "bsdf"}) {
        if (FT_Property_Set(library_.get(), renderer, "spread", &resolution.spread) != 0) {
            throw Error(ErrorCode::unsupportedFormat,
                        name_ + ": this FreeType was built without distance fields");
        }
    }
    load(glyph);
    FT_GlyphSlot slot = face_->glyph;
    FT_BBox bounds{};
    FT_Outline_Get_CBox(&slot->outline, &bounds);
    if (bounds.xMin >= bounds.xMax || bounds.yMin >= bounds.yMax) {
        return {};
    }
    const glm::vec4 ink = glm::vec4(bounds.xMin, bounds.yMin, bounds.xMax, bounds.yMax) /
                          static_cast<float>(unitsPerTexel * resolution.texelsPerEm);
    if (std::max(ink.z - ink.x, ink.w - ink.y) > largestGlyphEms) {
        throw Error(ErrorCode::limitExceeded,
                    name_ + ": glyph " + std::to_string(glyph) + " is over the limit of 16 ems a side");
    }

    const bool simple = slot->outline.n_points <= mostExactPoints;
    const GlyphBitmap exact =
        simple && FT_Render_Glyph(slot, FT_RENDER_MODE_SDF) == 0 ? bitmapIn(*slot) : GlyphBitmap{};
    load(glyph);
    require(FT_Render_Glyph(slot, FT_RENDER_MODE_NORMAL) == 0, glyph);
    if (!exact.values.empty() && agreesWithCoverage(exact, bitmapIn(*slot), resolution.spread)) {
        return fieldOf(exact, ink, resolution);
    }
    // The slot holds a bitmap now, so this measures distances in that.
    require(FT_Render_Glyph(slot, FT_RENDER_MODE_SDF) == 0, glyph);
    return fieldOf(bitmapIn(*slot), ink, resolution);
}

} // namespace billboard::detail
