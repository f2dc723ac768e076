#include "billboard/visibility/frustum.hpp"

#include <algorithm>

namespace billboard::detail {

namespace {

int viewportWidthOf(const Camera& camera, int height) {
    const double width = height * std::abs(double{camera.clipFromView[1][1]} / camera.clipFromView[0][0]);
    return width < 65'536.0 && std::abs(width - std::round(width)) < 0.01
               ? static_cast<int>(std::lround(width))
               : 0;
}

} // namespace

float pixelAspectOf(const Camera& camera, glm::ivec2 viewport) {
    const float aspect = std::abs(camera.clipFromView[1][1] * static_cast<float>(viewport.y) /
                                  (camera.clipFromView[0][0] * static_cast<float>(viewport.x)));
    return std::isnormal(aspect) && std::abs(aspect - 1.0F) > 1e-4F ? aspect : 1.0F;
}

Frustum::Frustum(const Camera& camera, const glm::dvec3& floatingOrigin, int viewportHeight, double margin,
                 float aspectOfPixels)
    : origin(floatingOrigin), pixelAspect(aspectOfPixels) {
    // -w <= x, y, z <= w in clip space, so each plane is the matrix's last row plus or minus another.
    const glm::dmat4 rows = glm::transpose(standardProjection(camera) * viewFromRelative(camera, origin));
    for (std::size_t i = 0; i < planes.size(); ++i) {
        const glm::dvec4 plane = rows[3] + rows[static_cast<int>(i / 2)] * (i % 2 == 0 ? 1.0 : -1.0);
        const double length = glm::length(glm::dvec3(plane));
        planes[i] = length > 1e-20 ? plane / length + glm::dvec4(0.0, 0.0, 0.0, margin)
                                   : glm::dvec4(0.0, 0.0, 0.0, 1.0); // A far plane at infinity.
    }
    pixelSize = rows[3] * (2.0 / (std::abs(double{camera.clipFromView[1][1]}) * viewportHeight));
    pixelGrowth = glm::length(glm::dvec3(pixelSize));
    fromMiddle = {rows[0] / std::abs(double{camera.clipFromView[0][0]}),
                  rows[1] / std::abs(double{camera.clipFromView[1][1]})};
    viewportSize = {viewportWidthOf(camera, viewportHeight), viewportHeight};
}

Overlap Frustum::overlap(const Bounds& bounds, Overreach extra) const {
    const glm::dvec4 centre((bounds.low + bounds.high) * 0.5 - origin, 1.0);
    const glm::dvec3 half = (bounds.high - bounds.low) * 0.5;
    const auto spread = [&](const glm::dvec4& plane) { return glm::dot(glm::abs(glm::dvec3(plane)), half); };

    const double pixel = std::max(glm::dot(pixelSize, centre) + spread(pixelSize), 0.0);
    const float wider = std::max(pixelAspect, 1.0F);
    double reach = (bounds.reach + bounds.pixelReach * pixel * wider) * extra.factor;
    reach += (extra.pixels + bounds.offset) * wider * (pixel + reach * pixelGrowth);

    Overlap result;
    for (std::size_t i = 0; i < planes.size() && !result.outside; ++i) {
        const double distance = glm::dot(planes[i], centre);
        result.outside = distance + spread(planes[i]) + reach < 0.0;
        result.crossed[i] = distance < spread(planes[i]);
    }
    return result;
}

} // namespace billboard::detail
