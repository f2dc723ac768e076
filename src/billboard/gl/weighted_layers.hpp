#pragma once

#include "billboard/gl/target.hpp"
#include "support/gl/program.hpp"

#include <array>

namespace billboard::detail {

/// The sums of weighted blended transparency. shaders/weighted.frag says what each holds.
class WeightedLayers {
public:
    explicit WeightedLayers(const Gl& gl) : gl_(&gl) {}

    /// Redirects drawing into cleared sums.
    void begin(const Target& target);

    /// Blends their average into the bound target.
    void resolve(const Program& program) const;

private:
    void allocate(glm::ivec2 size);

    const Gl* gl_;
    std::array<Texture, 3> sums_;
    Framebuffer framebuffer_;
    glm::ivec2 size_{0};
};

} // namespace billboard::detail
