#pragma once

#include "billboard/draw_options.hpp"

#include <array>
#include <vector>

namespace billboard::detail {

/// Turns billboards on the CPU as a technique does, and keeps the iterative solver's fronts between frames.
class CpuFacing {
public:
    void beginFrame(const Viewpoint& view, const DrawOptions& options);
    void forgetFronts();

    /// This frame's turn. Runs the iterative solver if it is chosen.
    Basis solve(const Billboard& billboard, std::uint32_t tag);

    /// The same turn again, for a billboard that has been drawn.
    [[nodiscard]] Basis solved(const Billboard& billboard, std::uint32_t tag) const;

    [[nodiscard]] std::size_t iterations() const { return iterations_; }

private:
    [[nodiscard]] bool iterates(const Billboard& billboard) const;

    Viewpoint view_;
    DrawOptions options_;
    std::array<std::vector<glm::vec3>, 2> fronts_; ///< By index: the set's, then the transient ones.
    std::size_t iterations_ = 0;
};

/// Scales the unit quad, spins it, faces it and moves it to `position`.
glm::mat4 modelMatrix(const glm::vec3& position, glm::vec2 size, float spinDegrees, const Basis& basis);

} // namespace billboard::detail
