#include "billboard/text/shaper.hpp"

#include "billboard/error.hpp"
#include "billboard/text/glyph_fields.hpp"
#include "billboard/text/text_runs.hpp"

#include <hb.h>

#include <algorithm>

namespace billboard::detail {
namespace {

constexpr float missingSpaceAdvance = 0.25F; ///< In ems, for a font that has no space.

std::span<const hb_glyph_info_t> contentsOf(hb_buffer_t* buffer) {
    if (hb_buffer_allocation_successful(buffer) == 0) {
        throw std::bad_alloc();
    }
    unsigned count = 0;
    const hb_glyph_info_t* const first = hb_buffer_get_glyph_infos(buffer, &count);
    return {first, count};
}

} // namespace

void Shaper::Release::operator()(hb_buffer_t* buffer) const {
    hb_buffer_destroy(buffer);
}

void Shaper::Release::operator()(hb_font_t* font) const {
    hb_font_destroy(font);
}

Shaper::Shaper(GlyphFields& font) : buffer_(hb_buffer_create()) {
    const auto readTable = [](hb_face_t* /*face*/, hb_tag_t tag, void* source) {
        const std::string table = static_cast<const GlyphFields*>(source)->table(tag);
        return hb_blob_create(table.data(), static_cast<unsigned>(table.size()), HB_MEMORY_MODE_DUPLICATE,
                              nullptr, nullptr);
    };
    hb_face_t* const face = hb_face_create_for_tables(readTable, &font, nullptr);
    font_.reset(hb_font_create(face));
    emsPerUnit_ = 1.0F / static_cast<float>(hb_face_get_upem(face));
    hb_face_destroy(face);
}

LineMetrics Shaper::metrics() const {
    hb_font_extents_t extents{};
    hb_font_get_extents_for_direction(font_.get(), HB_DIRECTION_LTR, &extents);
    if (extents.ascender <= extents.descender) {
        return {0.8F, 0.2F, 0.0F};
    }
    const auto ems = [&](hb_position_t units) { return static_cast<float>(units) * emsPerUnit_; };
    return {ems(extents.ascender), -ems(extents.descender), std::max(ems(extents.line_gap), 0.0F)};
}

std::vector<std::uint32_t> Shaper::decode(std::string_view text) {
    constexpr hb_codepoint_t notACharacter = 0x110000;
    hb_buffer_clear_contents(buffer_.get());
    hb_buffer_set_replacement_codepoint(buffer_.get(), notACharacter);
    hb_buffer_add_utf8(buffer_.get(), text.data(), static_cast<int>(text.size()), 0,
                       static_cast<int>(text.size()));
    std::vector<std::uint32_t> characters;
    for (const hb_glyph_info_t& character : contentsOf(buffer_.get())) {
        if (character.codepoint == notACharacter) {
            throw Error(ErrorCode::invalidArgument,
                        "the text is not valid UTF-8 at byte " + std::to_string(character.cluster));
        }
        characters.push_back(character.codepoint);
    }
    return characters;
}

ShapedLine Shaper::shape(std::span<const std::uint32_t> line) {
    ShapedLine shaped;
    hb_buffer_t* const buffer = buffer_.get();
    for (const TextRun& run : runsOf(line)) {
        hb_buffer_clear_contents(buffer);
        hb_buffer_add_utf32(buffer, line.data(), static_cast<int>(line.size()),
                            static_cast<unsigned>(run.start), static_cast<int>(run.length));
        // No language is set, so that the user's locale cannot change a picture.
        hb_buffer_set_script(buffer, run.script);
        hb_buffer_set_direction(buffer, run.level % 2 == 1 ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
        hb_buffer_set_cluster_level(buffer, HB_BUFFER_CLUSTER_LEVEL_CHARACTERS);
        hb_shape(font_.get(), buffer, nullptr, 0);
        appendShaped(line, shaped);
    }
    return shaped;
}

void Shaper::appendShaped(std::span<const std::uint32_t> line, ShapedLine& shaped) const {
    const std::span<const hb_glyph_info_t> glyphs = contentsOf(buffer_.get());
    const hb_glyph_position_t* const positions = hb_buffer_get_glyph_positions(buffer_.get(), nullptr);
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        const bool missing = glyphs[i].codepoint == missingGlyph;
        if (missing && hb_unicode_general_category(hb_unicode_funcs_get_default(), line[glyphs[i].cluster]) ==
                           HB_UNICODE_GENERAL_CATEGORY_SPACE_SEPARATOR) {
            shaped.width += missingSpaceAdvance;
            continue;
        }
        const glm::vec2 offset =
            missing ? glm::vec2(0.0F) : glm::vec2(positions[i].x_offset, positions[i].y_offset);
        shaped.glyphs.push_back({glyphs[i].codepoint, glm::vec2(shaped.width, 0.0F) + offset * emsPerUnit_});
        shaped.width +=
            missing ? missingGlyphAdvance : static_cast<float>(positions[i].x_advance) * emsPerUnit_;
        if (missing) {
            shaped.missing.push_back(line[glyphs[i].cluster]);
        }
    }
}

} // namespace billboard::detail
