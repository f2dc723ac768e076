#pragma once

#include "billboard/visibility/listing.hpp"

namespace billboard::detail {

/// The declutter stage. From the highest priority down, a billboard is shown if its box on screen overlaps
/// that of none already shown. It remembers how far each has faded.
class Declutterer {
public:
    /// Hands to `lister` those of `lists.visible.decluttering` that show at all. Fades advance by `step`.
    void run(const DrawLists& lists, float step, Lister& lister);
    [[nodiscard]] bool isFading() const { return fading_; }

private:
    using ScreenBox = glm::vec4; ///< Left, bottom, right and top, in pixels.
    struct Memory {
        std::uint32_t tag;
        float shown = 0.0F;
        bool placed = false;
    };
    struct Candidate {
        ScreenBox box;
        float priority;
        Memory memory;
    };
    /// One of the list of boxes that meet a cell of the screen.
    struct Link {
        ScreenBox box;
        std::uint32_t next;
    };

    void measure(const DrawLists& lists, glm::vec2 screen);
    /// Empties the grid, and makes its cells about as large as the candidates, so that each holds few.
    void resetGrid(glm::vec2 screen);
    /// Gives each candidate what was remembered of it.
    void recall(std::span<const DrawItem> byAge);
    /// Takes the box's place, unless a shown one lies within `gap` of it.
    bool tryToPlace(const ScreenBox& box, float gap, glm::vec2 screen);

    std::vector<Candidate> candidates_;
    std::vector<DrawItem> byAge_; ///< Each holds a candidate's number.
    std::vector<DrawItem> byPriority_;
    std::vector<DrawItem> scratch_;
    Grid<std::uint32_t> cells_; ///< The first link of each.
    glm::vec2 cellsPerPixel_{1.0F};
    std::vector<Link> links_;
    std::vector<Memory> remembered_; ///< Of those that show at all, sorted by tag.
    bool started_ = false;
    bool fading_ = false;
};

} // namespace billboard::detail
