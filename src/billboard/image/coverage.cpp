#include "billboard/image/coverage.hpp"

#include "support/standard.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

// Coverage-preserving mipmaps (Castano, 2010). Averaging pulls alpha toward its mean, so thin leaves drop
// under the alpha test and a far tree goes bald. The share that passes, C(k) = share(k * alpha >= 1/2), never
// falls as k grows, so bisection on log2(k) finds the k whose share is the full image's.
namespace billboard::detail {
namespace {

constexpr float firstLog2Step = 3.0F; ///< The steps sum to twice this, so k lies within 1/64 to 64.
constexpr int bisections = 11;        ///< The last changes k by 0.2%, under one level of alpha.
constexpr float allowedShare = 0.04F; ///< Of the wanted coverage.

/// Measures between the texels too, at evenly spread points that no regular pattern can line up with.
float filteredCoverage(const Grid<float>& alpha) {
    const glm::dvec2 stride(0.7548776662466927, 0.5698402909980532); // The R2 sequence.
    const std::size_t samples = std::clamp<std::size_t>(alpha.cells.size() * 8, 256, 8192);
    std::size_t passed = 0;
    for (std::size_t i = 0; i < samples; ++i) {
        const glm::vec2 point(glm::fract(stride * static_cast<double>(i) + 0.5));
        passed += sampleBilinear(alpha, point * glm::vec2(alpha.size) - 0.5F) >= cutoutThreshold ? 1U : 0U;
    }
    return static_cast<float>(passed) / static_cast<float>(samples);
}

/// Bisects for the factor on alpha that comes nearest, and returns how far off that leaves the coverage.
float scaleToCoverage(Grid<float>& alpha, float wanted, float closeEnough) {
    const Grid<float> original = alpha;
    const auto missWith = [&](float exponent) {
        const float factor = std::exp2(exponent);
        ranges::transform(original.cells, alpha.cells.begin(),
                          [&](float a) { return std::min(a * factor, 1.0F); });
        return filteredCoverage(alpha) - wanted;
    };
    float exponent = 0.0F;
    float best = 0.0F;
    float bestMiss = 2.0F;
    for (int halvings = 0; halvings < bisections && bestMiss > closeEnough; ++halvings) {
        const float miss = missWith(exponent);
        if (std::abs(miss) < bestMiss) {
            best = exponent;
            bestMiss = std::abs(miss);
        }
        exponent -= std::copysign(std::ldexp(firstLog2Step, -halvings), miss);
    }
    return std::abs(missWith(best));
}

/// Fine, regular foliage averages to one grey, which passes wholly or not at all. Noise splits the tie.
void roughen(Grid<float>& alpha) {
    for (int y = 0; y < alpha.size.y; ++y) {
        for (int x = 0; x < alpha.size.x; ++x) {
            const double noise = glm::fract(0.7548776662 * x + 0.5698402910 * y);
            alpha.at(x, y) *= static_cast<float>(0.4 + 1.2 * noise);
        }
    }
}

} // namespace

float coverageOf(const Grid<float>& alpha) {
    const auto passed = ranges::count_if(alpha.cells, [](float a) { return a >= cutoutThreshold; });
    return static_cast<float>(passed) / static_cast<float>(alpha.cells.size());
}

void restoreCoverage(Grid<float>& alpha, float wanted) {
    assert(wanted >= 0.0F && wanted <= 1.0F && !alpha.cells.empty());
    const float tolerance = allowedShare * wanted;
    Grid<float> rough = alpha;
    const float miss = scaleToCoverage(alpha, wanted, tolerance / 8.0F);
    if (miss > tolerance) {
        roughen(rough);
        if (scaleToCoverage(rough, wanted, tolerance / 8.0F) < miss) {
            alpha = std::move(rough);
        }
    }
}

} // namespace billboard::detail
