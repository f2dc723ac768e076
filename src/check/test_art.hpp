#pragma once

#include "check/scene.hpp"

// Generated sprites. None has any symmetry, so that a flip, a turn or a wrong frame shows.
namespace check {

enum class Motif : std::uint8_t {
    blob,   ///< Off centre, with a soft edge and clear corners.
    card,   ///< Opaque to its edges, but for one clear corner.
    pixels, ///< Eight by eight, with hard edges.
    puff,   ///< Round and dense, as smoke is.
    trunk,  ///< Solid, with a thin clear border: a good occluder.
    stripe, ///< For ribbons: it joins up from top to bottom.
};

/// How the frames lie in the image.
enum class Packing : std::uint8_t {
    grid,
    spaced, ///< With a margin and gaps, which are filled with a colour that must never show.
    atlas,  ///< Trimmed, and every other one rotated.
    shapes, ///< Of different sizes, with pivots.
};

struct ArtPlan {
    Motif motif = Motif::blob;
    glm::ivec2 frames{1, 1};
    Packing packing = Packing::grid;
    Alpha alpha = Alpha::straight;
};

/// Also sets the options that describe the sheet's layout.
Sheet paintSheet(const ArtPlan& plan, SpriteOptions& options);
/// Two overlapping glyphs: a ring and a slanted bar.
Sheet paintLettering(bool outlined);
/// A ball whose colour changes over its surface, about 1.4 units across, above the model's origin.
/// The one that is baked from below also emits red.
std::shared_ptr<const Sheet> ballImpostor(bool fromBelow);

} // namespace check
