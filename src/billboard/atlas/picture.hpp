#pragma once

#include "billboard/atlas/interior.hpp"
#include "billboard/atlas/opacity_profile.hpp"
#include "billboard/atlas/outline.hpp"
#include "billboard/image/mipmaps.hpp"
#include "billboard/sheet.hpp"

#include <memory>

namespace billboard::detail {

/// How a picture's texels are prepared.
enum class Treatment : std::uint8_t { blended, cutout, impostorColors, impostorNormals };

/// What the fast paths know of a picture, from its texels.
struct Analysis {
    Silhouette silhouette;
    OpacityProfile profile; ///< If blended.
    std::vector<Interior>
        interiors;         ///< If a cutout: for each level, what is solid in it and in all before it.
    float flatUpTo = 0.0F; ///< Up to this size on screen it is of one colour.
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
    int halvings = 0; ///< To fit the GPU's largest texture.
    int lastLevel = 0;
    glm::ivec3 place{0};
    glm::ivec3 tailPlace{0};
    int users = 0;
    std::optional<Analysis> analysis{};

    [[nodiscard]] glm::ivec2 size() const { return glm::max(cell.fullSize >> halvings, 1); }
    [[nodiscard]] glm::ivec2 tailSize() const;
    [[nodiscard]] glm::ivec3 levelPlace(int level) const;

    /// As the GPU stores them. Also makes the analysis, the first time.
    std::vector<Grid<Color>> buildLevels(TexelOptions options);
};

/// A cutout's mipmaps stop at 8 texels, since fewer could not hold its share of coverage.
int lastLevelOf(glm::ivec2 size, Treatment treatment);

} // namespace billboard::detail
