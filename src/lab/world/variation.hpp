#pragma once

#include "lab/world/random.hpp"
#include "lab/world/scene.hpp"

#include <functional>

namespace lab {

Color mixColors(Color from, Color to, float share);
Color faded(Color color, float share);

/// One member of a distribution. Its position is drawn first, so that no other variation moves it.
Billboard varied(const Billboard& model, const Distribution& distribution, Random& random);

/// Every billboard that stands still: the single ones, then each scatter's. With a stride above 1, a sample.
void forEachFixed(const Scene& scene, const std::function<void(const Billboard&, const Placement&)>& visit,
                  std::int64_t stride = 1);

std::int64_t countFixed(const Scene& scene);

/// What the panel's sliders count: cylindrical scatters, or all other scatters and emitters.
enum class Population : std::uint8_t { trees, particles };

std::int64_t countOf(const Scene& scene, Population population);

/// Shares `count` among the distributions in the proportions that they have in `original`, within the scene
/// limit.
void resize(Scene& scene, const Scene& original, Population population, std::int64_t count);

} // namespace lab
