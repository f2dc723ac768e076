#pragma once

#include "billboard/common/variation.hpp"
#include "lab/scene/scene.hpp"

#include <functional>

namespace lab {

using billboard::detail::faded;
using billboard::detail::mixColors;
using billboard::detail::Random;

/// Every billboard that stands still: the single ones, then each scatter's. With a stride above 1, a sample.
void forEachStatic(const Scene& scene, const std::function<void(const Billboard&, const Placement&)>& visit,
                   std::int64_t stride = 1);

std::int64_t countStatic(const Scene& scene);

/// What the panel's sliders count. Scatters of cylindrical billboards and models are trees, or undergrowth if
/// they are under a fifth as tall as the tallest. All other scatters and emitters are particles.
enum class Population : std::uint8_t { trees, undergrowth, particles };

bool hasTablesOf(const Scene& scene, Population population);
std::int64_t countOf(const Scene& scene, Population population);

/// Shares `count` among the distributions in the proportions that they have in `original`, within the scene
/// limit.
void resize(Scene& scene, const Scene& original, Population population, std::int64_t count);

/// All the billboards that the scene's tables ask for. Shots are not counted.
std::int64_t countAll(const Scene& scene);

/// Makes countAll give `count`, or as near as it can. The large scatters and emitters of `original` grow or
/// shrink in proportion; small ones, such as a campfire's flames, stay as they are.
void resizeAll(Scene& scene, const Scene& original, std::int64_t count);

} // namespace lab
