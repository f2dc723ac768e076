#pragma once

#include "billboard/atlas/opacity_profile.hpp"
#include "billboard/visibility/placer.hpp"

namespace billboard::detail {

/// Leaves out the blended billboards that those in front hide, as in thick smoke. It goes from the
/// front, keeping for each cell of the screen an upper bound on the share of light that still gets through.
/// Spherical billboards must lie in the screen's plane, and the target must clamp its colours to one.
class BlendedOcclusion {
public:
    struct Screen {
        glm::ivec2 size;
        Filter filter;
        bool linearLight;
        float scale; ///< Of `size`, beside the target's.
        bool multisampled;
    };

    /// Returns these sorted items, less the hidden ones, in two lists to be drawn in turn.
    std::array<std::span<const DrawItem>, 2> unhidden(const DrawLists& lists, std::span<const DrawItem> all,
                                                      const Screen& screen);

private:
    /// On screen, in cells.
    struct Footprint {
        glm::vec2 centre;
        glm::vec2 size;
        glm::ivec2 firstCell;
        glm::ivec2 lastCell;
        bool spun;
    };

    void begin(const Screen& screen, const DrawLists& lists);

    /// Nothing for one that is too small to be worth it, or whose place is not simple to know.
    [[nodiscard]] std::optional<Footprint> footprintOf(const Posed& b) const;
    [[nodiscard]] bool hides(glm::ivec2 firstCell, glm::ivec2 lastCell) const;
    /// Takes the hidden rows and columns off its edges. Returns whether any cell is left.
    bool trim(Footprint& footprint) const;
    /// Call from front to back. Returns whether the billboard shows, and if so adds it as an occluder.
    bool take(const Billboard& billboard, const Sprite& sprite, Placer& placer);
    void cover(const Footprint& footprint, const OpacityProfile& profile, float alpha);

    Grid<float> transmittance_;
    Filter filter_ = Filter::trilinear;
    float invisible_ = 0.0F;
    float cellPixels_ = 1.0F;
    float scale_ = 1.0F;
    float sampleReach_ = 0.0F; ///< In cells: from a cell's centre to its farthest sample, along each axis.
    glm::vec2 halfScreen_{0.0F};
    glm::vec2 zoom_{0.0F};
    glm::mat4 clipFromWorld_{1.0F};
    std::vector<std::size_t> across_;
    std::vector<DrawItem> kept_;
};

} // namespace billboard::detail
