#pragma once

#include "billboard/visibility/ribbon_path.hpp"
#include "billboard/visibility/view_space.hpp"

namespace billboard::detail {

constexpr std::size_t maxRibbonPoints = 1'000'000;

struct RibbonQuad {
    glm::vec3 centre;
    std::uint32_t ribbon; ///< Its index in ViewDesc::ribbons.
    SpriteId sprite;
    Layer layer;
    bool isFlat; ///< Its ribbon has a normal.
};

/// The quads of a view's ribbons that are in its frustum.
struct RibbonMesh {
    std::vector<RibbonQuad> quads;
    std::vector<RibbonVertex> vertices; ///< Four for each quad, counter-clockwise from its start's left.
    ByLayer<Usage> usage{};
    std::vector<std::uint32_t> invalid; ///< The ribbons that were skipped.
};

/// The ribbon stage: turns ribbons into quads that share their edges, and are short enough to be sorted.
/// Throws Error for a ribbon that makes no sense or is over the limit. One with a number that is not finite
/// is skipped. `path` is scratch memory.
void buildRibbons(const ViewDesc& desc, const ViewSpace& space, const SpriteTable& sprites, RibbonPath& path,
                  RibbonMesh& out);

} // namespace billboard::detail
