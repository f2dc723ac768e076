#pragma once

#include <glm/glm.hpp>

#include <vector>

namespace check {

/// The weighted means of some colours, which are their convex hull. Multisampling and upsampling give a pixel
/// such a mean of what several rays see.
class ColorMix {
public:
    void add(const glm::dvec3& color) { colors_.push_back(color); }

    /// Whether some mean has each channel from `low` to `high`.
    [[nodiscard]] bool reaches(const glm::dvec3& low, const glm::dvec3& high);

private:
    std::vector<glm::dvec3> colors_;
    /// The normal of the last plane that parted the colours from a box. It most likely parts them next time.
    glm::dvec3 parting_{1.0};
};

} // namespace check
