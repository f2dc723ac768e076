#include "lab/scene/crowd.hpp"

#include "billboard/core/directions.hpp"
#include "billboard/core/srgb.hpp"

#include <algorithm>

namespace lab {
namespace {

glm::dvec3 offsetInBox(const Crowd& crowd, Random& random) {
    constexpr int tries = 64;
    glm::dvec3 offset(0.0);
    for (int i = 0; i < tries && crowd.box != glm::dvec3(0.0); ++i) {
        for (int axis = 0; axis < 3; ++axis) {
            offset[axis] = (random.fineUnit() - 0.5) * crowd.box[axis];
        }
        if (offset.x * offset.x + offset.z * offset.z >= crowd.clearing * crowd.clearing) {
            break;
        }
    }
    return offset;
}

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

/// Scenes and const scenes alike.
template <class AnyScene>
auto crowdsOf(AnyScene& scene, Population population) {
    std::vector<decltype(&scene.emitters[0].crowd)> crowds;
    for (auto& scatter : scene.scatters) {
        if ((scatter.placement.billboard.kind == billboard::Kind::cylindrical) ==
            (population == Population::trees)) {
            crowds.push_back(&scatter.crowd);
        }
    }
    for (std::size_t i = 0; population == Population::particles && i < scene.emitters.size(); ++i) {
        crowds.push_back(&scene.emitters[i].crowd);
    }
    return crowds;
}

std::uint8_t nearestByte(float value) {
    return static_cast<std::uint8_t>(
        static_cast<int>(value + 0.5F)); // NOLINT(bugprone-incorrect-roundings): never negative
}

} // namespace

Color mixColors(Color from, Color to, float share) {
    const auto mix = [&](std::uint8_t a, std::uint8_t b) {
        return nearestByte(static_cast<float>(a) + static_cast<float>(b - a) * share);
    };
    return {mix(from.r, to.r), mix(from.g, to.g), mix(from.b, to.b), mix(from.a, to.a)};
}

Color faded(Color color, float share) {
    color.a = nearestByte(static_cast<float>(color.a) * std::clamp(share, 0.0F, 1.0F));
    return color;
}

Billboard varied(const Billboard& model, const Crowd& crowd, Random& random) {
    Billboard member = model;
    member.position += offsetInBox(crowd, random);
    if (crowd.sizeVariation > 0.0F) {
        member.size *= 1.0F + crowd.sizeVariation * random.signedUnit();
    }
    if (crowd.spinVariation > 0.0F) {
        member.spin += crowd.spinVariation * random.signedUnit();
    }
    if (crowd.axisVariation > 0.0F) {
        const glm::vec3 axis = billboard::detail::unitAxis(model) + crowd.axisVariation * random.inBall();
        member.axis = axis == glm::vec3(0.0F) ? model.axis : axis;
    }
    if (crowd.frameVariation > 1) {
        member.frame += static_cast<float>(random.bits() % static_cast<std::uint64_t>(crowd.frameVariation));
    }
    if (crowd.color2) {
        member.color = mixColors(model.color, *crowd.color2, random.unit());
    }
    if (crowd.mirror && random.unit() < 0.5F) {
        member.size.x = -member.size.x;
    }
    return member;
}

void forEachFixed(const Scene& scene, const std::function<void(const Billboard&, const Placement&)>& visit,
                  std::int64_t stride) {
    for (std::size_t i = 0; i < scene.billboards.size(); i += static_cast<std::size_t>(stride)) {
        const Placement& single = scene.billboards[i];
        visit(underLight(single.billboard, single.lit, scene.world.light), single);
    }
    for (const auto& [placement, crowd] : scene.scatters) {
        for (std::int64_t i = 0; i < crowd.count; i += stride) {
            Random random(static_cast<std::uint64_t>(crowd.seed), static_cast<std::uint64_t>(i));
            visit(underLight(varied(placement.billboard, crowd, random), placement.lit, scene.world.light),
                  placement);
        }
    }
}

std::int64_t countFixed(const Scene& scene) {
    auto count = static_cast<std::int64_t>(scene.billboards.size());
    for (const Scatter& scatter : scene.scatters) {
        count += scatter.crowd.count;
    }
    return count;
}

std::int64_t countOf(const Scene& scene, Population population) {
    std::int64_t count = 0;
    for (const Crowd* crowd : crowdsOf(scene, population)) {
        count += crowd->count;
    }
    return count;
}

void resize(Scene& scene, const Scene& original, Population population, std::int64_t count) {
    const Population other = population == Population::trees ? Population::particles : Population::trees;
    const std::int64_t room =
        maxSceneBillboards - countOf(scene, other) - static_cast<std::int64_t>(scene.billboards.size());
    std::int64_t left = std::clamp<std::int64_t>(count, 0, room);
    std::int64_t weightLeft = countOf(original, population);
    const auto weights = crowdsOf(original, population);
    const auto crowds = crowdsOf(scene, population);
    for (std::size_t i = 0; i < crowds.size(); ++i) {
        crowds[i]->count = weightLeft > 0 ? left * weights[i]->count / weightLeft : 0;
        left -= crowds[i]->count;
        weightLeft -= weights[i]->count;
    }
}

} // namespace lab
