#include "lab/view/contact_shadows.hpp"

#include "lab/simulation/variation.hpp"

#include <glm/geometric.hpp>

#include <algorithm>

namespace lab {
namespace {

constexpr double darkest = 0.8;

glm::dvec2 footOf(const Billboard& billboard) {
    return {billboard.position.x, billboard.position.z};
}

void paintBlob(ContactShadows& map, glm::dvec2 foot, double radius) {
    const double scale = map.light.size.x / map.side;
    const glm::dvec2 centre = (foot - map.corner) * scale - 0.5;
    const double reach = radius * scale;
    const glm::dvec2 last(map.light.size - 2);
    const glm::ivec2 low(glm::clamp(glm::ceil(centre - reach), glm::dvec2(1.0), last));
    const glm::ivec2 high(glm::clamp(centre + reach, glm::dvec2(1.0), last));
    for (int y = low.y; y <= high.y; ++y) {
        for (int x = low.x; x <= high.x; ++x) {
            const glm::dvec2 offset = (glm::dvec2(x, y) - centre) / reach;
            const double inside = std::max(1.0 - glm::dot(offset, offset), 0.0);
            map.light.at(x, y) =
                static_cast<std::uint8_t>(std::lrint(map.light.at(x, y) * (1.0 - darkest * inside * inside)));
        }
    }
}

} // namespace

ContactShadows paintShadows(const Scene& scene, int resolution) {
    glm::dvec2 low(std::numeric_limits<double>::max());
    glm::dvec2 high(std::numeric_limits<double>::lowest());
    const auto include = [&](const Placement& placement, glm::dvec2 halfBox) {
        if (placement.shadow > 0.0F) {
            const double margin = 2.0 * placement.shadow * std::abs(placement.billboard.size.x) + 1.0;
            low = glm::min(low, footOf(placement.billboard) - halfBox - margin);
            high = glm::max(high, footOf(placement.billboard) + halfBox + margin);
        }
    };
    for (const Placement& single : scene.billboards) {
        include(single, glm::dvec2(0.0));
    }
    for (const Scatter& scatter : scene.scatters) {
        include(scatter.placement, 0.5 * glm::dvec2(scatter.distribution.box.x, scatter.distribution.box.z));
    }
    if (low.x > high.x) {
        return {};
    }
    ContactShadows map{billboard::detail::Grid<std::uint8_t>(glm::ivec2(resolution), 255), low,
                       std::max(high.x - low.x, high.y - low.y)};
    forEachStatic(scene, [&](const Billboard& billboard, const Placement& placement) {
        if (const double radius = placement.shadow * std::abs(billboard.size.x); radius > 0.0) {
            paintBlob(map, footOf(billboard), radius);
        }
    });
    return map;
}

} // namespace lab
