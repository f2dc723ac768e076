#include "billboard/text/shaper.hpp"

#include "billboard/error.hpp"
#include "billboard/text/glyph_fields.hpp"

#include <hb.h>

#include <algorithm>

namespace billboard::detail {
namespace {

/// A stretch of a line in one script. HarfBuzz shapes one script at a time.
struct ScriptRun {
    std::size_t start;
    std::size_t length;
    hb_script_t script;

    [[nodiscard]] bool rightToLeft() const {
        return hb_script_get_horizontal_direction(script) == HB_DIRECTION_RTL;
    }
};

/// Spaces, digits, punctuation and marks have no script of their own, and join the run before them.
std::vector<ScriptRun> scriptRunsOf(std::span<const std::uint32_t> line) {
    std::vector<ScriptRun> runs{{0, 0, HB_SCRIPT_COMMON}};
    for (std::size_t i = 0; i < line.size(); ++i) {
        const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), line[i]);
        const bool neutral =
            script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN;
        if (!neutral && runs.back().script == HB_SCRIPT_COMMON) {
            runs.back().script = script;
        } else if (!neutral && script != runs.back().script) {
            runs.push_back({i, 0, script});
        }
        ++runs.back().length;
    }
    return runs;
}

/// Numbers read from left to right in every script.
bool hasLongNumber(std::span<const std::uint32_t> line) {
    const auto isDigit = [](std::uint32_t character) {
        return hb_unicode_general_category(hb_unicode_funcs_get_default(), character) ==
               HB_UNICODE_GENERAL_CATEGORY_DECIMAL_NUMBER;
    };
    return std::adjacent_find(line.begin(), line.end(),
                              [&](auto a, auto b) { return isDigit(a) && isDigit(b); }) != line.end();
}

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

Shaper::Shaper(std::string_view bytes) : buffer_(hb_buffer_create()) {
    hb_blob_t* const blob = hb_blob_create(bytes.data(), static_cast<unsigned>(bytes.size()),
                                           HB_MEMORY_MODE_READONLY, nullptr, nullptr);
    hb_face_t* const face = hb_face_create(blob, 0);
    font_.reset(hb_font_create(face));
    emsPerUnit_ = 1.0F / static_cast<float>(hb_face_get_upem(face));
    hb_face_destroy(face);
    hb_blob_destroy(blob);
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
    std::vector<ScriptRun> runs = scriptRunsOf(line);
    const bool rightToLeft = runs.front().rightToLeft();
    shaped.mixedDirections = rightToLeft && hasLongNumber(line);
    if (rightToLeft) {
        std::reverse(runs.begin(), runs.end());
    }
    hb_buffer_t* const buffer = buffer_.get();
    for (const ScriptRun& run : runs) {
        shaped.mixedDirections |= run.rightToLeft() != rightToLeft;
        hb_buffer_clear_contents(buffer);
        hb_buffer_add_utf32(buffer, line.data(), static_cast<int>(line.size()),
                            static_cast<unsigned>(run.start), static_cast<int>(run.length));
        // No language is set, so that the user's locale cannot change a picture.
        hb_buffer_set_script(buffer, run.script);
        hb_buffer_set_direction(buffer, run.rightToLeft() ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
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
