#pragma once

#include "billboard/atlas/interior.hpp"
#include "billboard/atlas/opacity_profile.hpp"
#include "billboard/atlas/outline.hpp"
#include "billboard/image/mipmaps.hpp"
#include "billboard/renderer.hpp"

#include <memory>
#include <tuple>

namespace billboard::detail {

/// How a picture's texels are prepared. Data is not colour: an impostor's normals, or a glyph's distances.
enum class Treatment : std::uint8_t { blended, cutout, impostorColors, data, glyph };

/// What the fast paths know of a picture, from its texels.
struct Analysis {
    Silhouette silhouette;
    OpacityProfile profile; ///< If blended.
    std::vector<Interior>
        interiors;             ///< If a cutout: for each level, what is solid in it and in all before it.
    float oneColorUpTo = 0.0F; ///< Up to this size on screen it is of one colour.
};

/// One cell of one image, with its mipmaps, in the atlas. Sprites that show the same cell share it.
///
/// The atlas has no mipmaps of its own: the shader picks a level and clamps to its rectangle, so frames of
/// any size never mix. Level 0 is one rectangle and the rest, the tail, line up in another.
struct Picture {
    std::shared_ptr<const Image> image;
    Cell cell;
    Alpha alpha = Alpha::straight;
    Treatment treatment = Treatment::blended;
    float alphaCut = 0.5F;
    int views = 1;    ///< How many of an impostor's lie side by side in it.
    int halvings = 0; ///< To fit the GPU's largest texture.
    glm::ivec3 place{0};
    glm::ivec3 tailPlace{0};
    int users = 0;
    bool updatable = false; ///< Its image may change, so it has no analysis and keeps its levels.
    std::optional<Analysis> analysis{};
    std::vector<Grid<Color>> levels{}; ///< As the GPU stores them, from `build` until they are uploaded.
    TexelOptions levelsBuiltFor{};
    std::optional<HostTexture> texture{}; ///< If its texels come from there. `image` then has none.

    [[nodiscard]] glm::ivec2 size() const { return glm::max(cell.fullSize >> halvings, 1); }
    /// A cutout's mipmaps stop at 8 texels, since fewer could not hold its share of coverage.
    [[nodiscard]] int lastLevel() const;
    [[nodiscard]] glm::ivec2 tailSize() const;
    /// A very tall one lies on its side, or it and a wide one would need a huge page. Its places are given as
    /// if the whole atlas were transposed.
    [[nodiscard]] bool isTransposed() const {
        return cell.fullSize.y > std::max(cell.fullSize.x, 2048) && !texture &&
               treatment <= Treatment::cutout;
    }
    /// From its own places and sizes to the atlas's, or back.
    template <class Vector>
    [[nodiscard]] Vector inAtlas(Vector own) const {
        if (isTransposed()) {
            std::swap(own.x, own.y);
        }
        return own;
    }
    [[nodiscard]] glm::ivec3 levelPlace(int level) const;
    [[nodiscard]] bool needsAnalysis() const {
        return !analysis && !updatable && (treatment == Treatment::blended || treatment == Treatment::cutout);
    }

    /// Makes the levels, unless it has these already, and the analysis.
    void build(TexelOptions options);
    /// Brings an updatable picture's levels in line with a change to this region of its image. Returns what
    /// changed of level 0.
    Region refresh(const Region& ofImage);
    /// The image's pixel at a point from (0, 0) at bottom left to (1, 1). What was trimmed is clear.
    [[nodiscard]] Color pixelAt(glm::vec2 point) const;

    /// Pictures with equal keys have equal texels.
    using Key = std::tuple<const Image*, std::array<int, 12>, float>;
    [[nodiscard]] Key key() const;
};

} // namespace billboard::detail
