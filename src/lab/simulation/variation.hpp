#pragma once

#include "lab/scene/scene.hpp"
#include "lab/simulation/random.hpp"

#include <functional>

namespace lab {

inline std::uint8_t nearestByte(float value) {
    return static_cast<std::uint8_t>(
        static_cast<int>(value + 0.5F)); // NOLINT(bugprone-incorrect-roundings): never negative
}

inline Color mixColors(Color from, Color to, float share) {
    const auto mix = [&](std::uint8_t a, std::uint8_t b) {
        return nearestByte(static_cast<float>(a) + static_cast<float>(b - a) * share);
    };
    return {mix(from.r, to.r), mix(from.g, to.g), mix(from.b, to.b), mix(from.a, to.a)};
}

inline Color faded(Color color, float share) {
    color.a = nearestByte(static_cast<float>(color.a) * std::min(std::max(share, 0.0F), 1.0F));
    return color;
}

/// One member of a distribution. Its position is drawn first, so that no other variation moves it.
Billboard varied(const Billboard& model, const Distribution& distribution, Random& random);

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
