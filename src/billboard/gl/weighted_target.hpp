#pragma once

#include "billboard/gl/pass.hpp"

#include <array>

namespace billboard::detail {

/// The sums of weighted blended order-independent transparency. shaders/weighted.frag says what each holds.
class WeightedTarget {
public:
    /// Redirects drawing into cleared sums.
    void begin(const PassContext& context);
    /// Blends their average into the target.
    void resolve(const PassContext& context) const;

private:
    void allocate(GlState& state, glm::ivec2 size);

    std::array<Texture, 3> sums_;
    Framebuffer framebuffer_;
    glm::ivec2 size_{0};
};

} // namespace billboard::detail
