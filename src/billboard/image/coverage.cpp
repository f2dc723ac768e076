#include "billboard/image/coverage.hpp"

#include "support/standard.hpp"

#include <glm/geometric.hpp>
#include <glm/vec4.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>

// Coverage-preserving mipmaps (Castano, 2010). Averaging pulls alpha toward its mean, so thin leaves drop
// under the alpha test and a far tree goes bald. The share that passes, C(k) = share(k * alpha >= cut), never
// falls as k grows, so bisection on log2(k) finds the k whose share is the full image's.
namespace billboard::detail {
namespace {

constexpr float firstLog2Step = 3.0F; ///< The steps sum to twice this, so k lies within 1/64 to 64.
constexpr int bisections = 11;        ///< The last changes k by 0.2%, under one level of alpha.
constexpr float allowedShare = 0.04F; ///< Of the wanted coverage.

/// Bilinear samples between the texels, at evenly spread points that no regular pattern can line up with.
class Samples {
public:
    explicit Samples(const Grid<float>& alpha) {
        const glm::dvec2 stride(0.7548776662466927, 0.5698402909980532); // The R2 sequence.
        samples_.resize(std::clamp<std::size_t>(alpha.cells.size() * 8, 256, 8192));
        glm::dvec2 place(0.5);
        for (Sample& sample : samples_) {
            const glm::vec2 point = glm::clamp(glm::vec2(place) * glm::vec2(alpha.size) - 0.5F,
                                               glm::vec2(0.0F), glm::vec2(alpha.size - 1));
            const glm::ivec2 low(point);
            const glm::ivec2 high = glm::min(low + 1, alpha.size - 1);
            const glm::vec2 far = point - glm::vec2(low);
            const glm::vec2 near = 1.0F - far;
            sample = {{alpha.at(low.x, low.y), alpha.at(high.x, low.y), alpha.at(low.x, high.y),
                       alpha.at(high.x, high.y)},
                      {near.x * near.y, far.x * near.y, near.x * far.y, far.x * far.y}};
            place += stride;
            place -= glm::step(1.0, place);
        }
    }

    /// The share that passes once alpha is multiplied by `factor`.
    [[nodiscard]] float coverage(float factor, float cut) const {
        const auto passed = ranges::count_if(samples_, [=](const Sample& sample) {
            return glm::dot(glm::min(sample.texels * factor, 1.0F), sample.weights) >= cut - 1e-6F;
        });
        return static_cast<float>(passed) / static_cast<float>(samples_.size());
    }

private:
    struct Sample {
        glm::vec4 texels;
        glm::vec4 weights;
    };
    std::vector<Sample> samples_;
};

/// Bisects for the factor on alpha that comes nearest, and returns how far off that leaves the coverage.
float scaleToCoverage(Grid<float>& alpha, float wanted, float cut) {
    const Samples samples(alpha);
    float exponent = 0.0F;
    float best = 0.0F;
    float bestMiss = 2.0F;
    for (int halvings = 0; halvings < bisections && bestMiss > allowedShare * wanted / 8.0F; ++halvings) {
        const float miss = samples.coverage(std::exp2(exponent), cut) - wanted;
        if (std::abs(miss) < bestMiss) {
            best = exponent;
            bestMiss = std::abs(miss);
        }
        exponent -= std::copysign(std::ldexp(firstLog2Step, -halvings), miss);
    }
    ranges::transform(alpha.cells, alpha.cells.begin(),
                      [factor = std::exp2(best)](float a) { return std::min(a * factor, 1.0F); });
    return bestMiss;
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

void restoreCoverage(Grid<float>& alpha, float wanted, float cut) {
    assert(wanted >= 0.0F && wanted <= 1.0F && !alpha.cells.empty());
    Grid<float> rough = alpha;
    if (const float miss = scaleToCoverage(alpha, wanted, cut); miss > allowedShare * wanted) {
        roughen(rough);
        if (scaleToCoverage(rough, wanted, cut) < miss) {
            alpha = std::move(rough);
        }
    }
}

} // namespace billboard::detail
