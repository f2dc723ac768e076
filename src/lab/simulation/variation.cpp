#include "lab/simulation/variation.hpp"

#include "lab/scene/sprites.hpp"
#include "lab/simulation/terrain.hpp"

#include "billboard/common/directions.hpp"
#include "billboard/common/srgb.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace lab {
namespace {

Billboard underLight(Billboard billboard, float share, const std::optional<Light>& light) {
    using billboard::detail::toFloats;
    if (share > 0.0F && light) {
        const auto distance =
            static_cast<float>(glm::distance(billboard.position, light->position) / light->radius);
        const glm::vec3 added = glm::vec3(toFloats(light->color, true)) *
                                (share * light->strength / (1.0F + distance * distance));
        billboard.color =
            billboard::detail::toColor(toFloats(billboard.color, true) + glm::vec4(added, 0.0F), true);
    }
    return billboard;
}

constexpr std::array allPopulations{Population::trees, Population::undergrowth, Population::particles};

/// Nothing unless it stands upright.
std::optional<float> standingHeightOf(const Scatter& scatter, const Scene& scene) {
    const Billboard& billboard = scatter.placement.billboard;
    const auto sprite = static_cast<std::size_t>(billboard.sprite);
    const std::optional<glm::vec4> sphere =
        sprite < scene.sprites.size() ? sphereOf(scene.sprites[sprite]) : std::nullopt;
    return sphere || billboard.kind == billboard::Kind::cylindrical
               ? std::optional(std::abs(billboard.size.y) * (sphere ? 2.0F * sphere->w : 1.0F))
               : std::nullopt;
}

/// The distributions of `owner`, which is `scene` or an earlier version of it. A scatter's population is the
/// one that it has in `scene`, since an edit may have changed its kind.
template <class AnyScene>
auto distributionsOf(AnyScene& owner, Population population, const Scene& scene) {
    constexpr float shareOfTallest = 0.2F;
    float tallest = 0.0F;
    for (const Scatter& scatter : scene.scatters) {
        tallest = std::max(tallest, standingHeightOf(scatter, scene).value_or(0.0F));
    }
    std::vector<decltype(&owner.emitters[0].distribution)> distributions;
    for (std::size_t i = 0; i < scene.scatters.size(); ++i) {
        const std::optional<float> height = standingHeightOf(scene.scatters[i], scene);
        const Population own = !height                              ? Population::particles
                               : *height < shareOfTallest * tallest ? Population::undergrowth
                                                                    : Population::trees;
        if (own == population) {
            distributions.push_back(&owner.scatters.at(i).distribution);
        }
    }
    for (std::size_t i = 0; population == Population::particles && i < scene.emitters.size(); ++i) {
        distributions.push_back(&owner.emitters.at(i).distribution);
    }
    return distributions;
}

/// Shares `count` among the distributions, in proportion to the counts of `weights`, or evenly if those are
/// all 0.
void distributeCount(std::int64_t count, const std::vector<const Distribution*>& weights,
                     const std::vector<Distribution*>& distributions) {
    std::int64_t weightLeft = 0;
    for (const Distribution* weight : weights) {
        weightLeft += weight->count;
    }
    const bool evenly = weightLeft == 0;
    weightLeft = evenly ? static_cast<std::int64_t>(weights.size()) : weightLeft;
    for (std::size_t i = 0; i < distributions.size(); ++i) {
        const std::int64_t weight = evenly ? 1 : weights[i]->count;
        distributions[i]->count = weightLeft > 0 ? count * weight / weightLeft : 0;
        count -= distributions[i]->count;
        weightLeft -= weight;
    }
}

Billboard placed(Billboard billboard, const Placement& placement, const Scene& scene,
                 const Terrain& terrain) {
    if (placement.onGround && scene.world.ground) {
        billboard.position.y += terrain.heightAt(billboard.position);
    }
    billboard.lit = placement.lit > 0.0F;
    return underLight(billboard, placement.lit, scene.world.light);
}

} // namespace

void forEachStatic(const Scene& scene, const std::function<void(const Billboard&, const Placement&)>& visit,
                   std::int64_t stride) {
    const Terrain terrain(scene.world);
    for (std::size_t i = 0; i < scene.billboards.size(); i += static_cast<std::size_t>(stride)) {
        const Placement& single = scene.billboards[i];
        visit(placed(single.billboard, single, scene, terrain), single);
    }
    for (const auto& [placement, distribution] : scene.scatters) {
        for (std::int64_t i = 0; i < distribution.count; i += stride) {
            Random random(static_cast<std::uint64_t>(distribution.seed.value_or(usualSeed)),
                          static_cast<std::uint64_t>(i));
            visit(placed(varied(placement.billboard, distribution, random), placement, scene, terrain),
                  placement);
        }
    }
}

std::int64_t countStatic(const Scene& scene) {
    auto count = static_cast<std::int64_t>(scene.billboards.size());
    for (const Scatter& scatter : scene.scatters) {
        count += scatter.distribution.count;
    }
    return count;
}

bool hasTablesOf(const Scene& scene, Population population) {
    return !distributionsOf(scene, population, scene).empty();
}

std::int64_t countOf(const Scene& scene, Population population) {
    std::int64_t count = 0;
    for (const Distribution* distribution : distributionsOf(scene, population, scene)) {
        count += distribution->count;
    }
    return count;
}

void resize(Scene& scene, const Scene& original, Population population, std::int64_t count) {
    const std::int64_t room = maxSceneBillboards - countAll(scene) + countOf(scene, population);
    distributeCount(std::clamp<std::int64_t>(count, 0, room), distributionsOf(original, population, scene),
                    distributionsOf(scene, population, scene));
}

std::int64_t countAll(const Scene& scene) {
    return countStatic(scene) +
           std::transform_reduce(scene.emitters.begin(), scene.emitters.end(), std::int64_t{0}, std::plus(),
                                 [](const Emitter& emitter) { return emitter.distribution.count; });
}

void resizeAll(Scene& scene, const Scene& original, std::int64_t count) {
    constexpr std::int64_t smallestCrowd = 100;
    std::vector<const Distribution*> weights;
    std::vector<Distribution*> crowds;
    for (const std::int64_t least : {smallestCrowd, std::int64_t{1}, std::int64_t{0}}) {
        for (const Population population : allPopulations) {
            const auto before = distributionsOf(original, population, scene);
            const auto now = distributionsOf(scene, population, scene);
            for (std::size_t i = 0; i < std::min(before.size(), now.size()); ++i) {
                if (before[i]->count >= least) {
                    weights.push_back(before[i]);
                    crowds.push_back(now[i]);
                    now[i]->count = 0;
                }
            }
        }
        if (!crowds.empty()) {
            break;
        }
    }
    distributeCount(std::max<std::int64_t>(std::min(count, maxSceneBillboards) - countAll(scene), 0), weights,
                    crowds);
}

} // namespace lab
