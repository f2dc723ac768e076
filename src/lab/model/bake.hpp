#pragma once

#include "billboard/sheet.hpp"
#include "lab/model/mesh.hpp"

#include <functional>

namespace lab {

struct BakeOptions {
    int views = 16;     ///< Along each side of the sheet.
    int viewSize = 128; ///< Pixels.
    bool fromBelow = false;

    bool operator==(const BakeOptions&) const = default;
};
constexpr int maxBakeSide = 8192;

/// Told what is being baked, and the share that is done. It may throw, to stop the bake.
using Progress = std::function<void(const std::string&, float)>;

/// The bounding sphere and cylinder, with no pixels.
billboard::Impostor boundsOf(const Mesh& mesh);

/// Throws if the sheet would be over the limit.
void requireBakeable(const Mesh& mesh, BakeOptions options);

/// Renders colour, normal and depth from each direction of the upper hemisphere, or of the whole sphere.
billboard::Sheet bakeImpostor(const Mesh& mesh, BakeOptions options, const Progress& progress = {});

/// The level view from the front alone, shaded from above. It spans the bounding sphere.
billboard::Image bakeCard(const Mesh& mesh, int size);

} // namespace lab
