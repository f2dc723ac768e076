#pragma once

#include "billboard/atlas/opacity_profile.hpp"
#include "billboard/visibility/draw_lists.hpp"

namespace billboard::detail {

/// Leaves out blended billboards that those in front have wholly hidden, as in thick smoke. It goes from the
/// front, keeping for each cell of the screen an upper bound on the share of light that still gets through.
/// Spherical billboards must lie in the screen's plane, and the target must clamp its colours to one.
class BlendedOcclusion {
public:
    struct Screen {
        glm::ivec2 size;
        Filter filter;
        bool linearLight;
        float scale; ///< Of `size`, beside the target's.
    };

    /// Returns the sorted blended list, less what is hidden, in two parts to be drawn in turn.
    std::array<std::span<const DrawItem>, 2> unhidden(const DrawLists& lists, const Screen& screen);

private:
    /// On screen, in cells.
    struct Footprint {
        glm::vec2 centre;
        glm::vec2 size;
        glm::ivec2 firstCell;
        glm::ivec2 lastCell;
        bool spun;
    };

    void begin(const Screen& screen, const Camera& camera, const glm::dvec3& origin);

    /// Nothing for one that is too small to be worth it, or whose place is not simple to know.
    [[nodiscard]] std::optional<Footprint> footprintOf(const Billboard& billboard,
                                                       const Sprite& sprite) const;
    [[nodiscard]] bool hides(const Footprint& footprint) const;
    void cover(const Footprint& footprint, const OpacityProfile& profile, float alpha);

    Grid<float> through_;
    Filter filter_ = Filter::trilinear;
    float invisible_ = 0.0F;
    float cellPixels_ = 1.0F;
    float scale_ = 1.0F;
    glm::vec2 halfScreen_{0.0F};
    glm::vec2 zoom_{0.0F};
    glm::dvec3 origin_{0.0};
    glm::mat4 clipFromWorld_{1.0F};
    std::vector<std::size_t> across_;
    std::vector<DrawItem> kept_;
};

} // namespace billboard::detail
