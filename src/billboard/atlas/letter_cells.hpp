#pragma once

#include "billboard/sheet.hpp"

#include <cstdint>

namespace billboard::detail {

/// A label is one picture, but its glyphs' boxes overlap. So it is drawn as the cells of a grid, which do
/// not, and each fragment reads the few glyphs that reach into its cell.
struct LetterCells {
    struct Cell {
        glm::vec4 box;       ///< As Glyph::box.
        std::uint32_t first; ///< Of its run of `glyphs`.
        std::uint32_t count;
    };

    LetterCells() = default;
    explicit LetterCells(const Lettering& lettering);

    std::vector<Cell> cells; ///< Only those that some glyph reaches.
    std::vector<std::uint32_t>
        glyphs; ///< Indices into Lettering::glyphs. The runs of neighbouring cells overlap.
};

} // namespace billboard::detail
