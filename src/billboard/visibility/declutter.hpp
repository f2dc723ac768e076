#pragma once

#include "billboard/visibility/listing.hpp"
#include "billboard/visibility/screen_grid.hpp"

namespace billboard::detail {

/// The declutter stage. From the highest priority down, a billboard is shown if its quad on screen overlaps
/// that of none already shown. It remembers how far each has faded.
class Declutterer {
public:
    /// Hands to `lister` those of `lists.visible.decluttering` that show at all. Fades advance by `step`.
    void run(const DrawLists& lists, float step, Lister& lister);
    [[nodiscard]] bool isFading() const { return fading_; }

private:
    static constexpr std::uint32_t none = ~0U;
    struct Memory {
        std::uint32_t tag;
        float shown = 0.0F;
        bool placed = false;
    };
    struct Candidate {
        ScreenQuad quad;
        float priority;
        Memory memory;
        int group;
        bool canBeSeen;
        bool leadsGroup = true; ///< One in no group leads its own.
        std::uint32_t nextInGroup = none;
    };

    void measure(const DrawLists& lists, glm::vec2 screen);
    [[nodiscard]] glm::vec2 usualSize(glm::vec2 screen) const;
    /// Gives each candidate what was remembered of it.
    void recall(std::span<const DrawItem> byAge);
    void linkGroups(std::span<const DrawItem> byPriority);
    /// Gives its place to the leader and to all of its group, or to none of them.
    void place(std::uint32_t leader, float step, const DrawLists& lists);

    std::vector<Candidate> candidates_;
    std::vector<DrawItem> byAge_; ///< Each holds a candidate's number.
    std::vector<DrawItem> byPriority_;
    std::vector<DrawItem> scratch_;
    std::vector<DrawItem> byGroup_;
    ScreenGrid grid_;
    std::vector<Memory> remembered_; ///< Of those that show at all, sorted by tag.
    bool started_ = false;
    bool fading_ = false;
};

} // namespace billboard::detail
