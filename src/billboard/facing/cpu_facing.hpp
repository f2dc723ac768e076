#pragma once

#include "billboard/draw_options.hpp"

#include <unordered_map>

namespace billboard::detail {

inline bool facesEye(const DrawOptions& options) {
    return options.technique == Technique::cpuMatrix ||
           (options.technique == Technique::vertexShader && options.facing == Facing::eye);
}

/// How the options' technique turns a billboard. For the iterative solver it gives the exact answer.
Basis turnOf(const Billboard& billboard, const Viewpoint& view, const DrawOptions& options);

/// Turns billboards on the CPU as a technique does, and keeps the iterative solver's fronts between frames.
class CpuFacing {
public:
    void beginPass(const Viewpoint& view, const DrawOptions& options);

    /// This frame's turn. Runs the iterative solver if it is chosen.
    Basis solve(const Billboard& billboard, std::uint32_t tag);

    /// The same turn again, for a billboard that has been drawn.
    [[nodiscard]] Basis solved(const Billboard& billboard, std::uint32_t tag) const;

    [[nodiscard]] std::size_t iterations() const { return iterations_; }

private:
    struct Front {
        glm::vec3 direction = Basis{}.front();
        std::uint64_t pass = 0;
    };

    [[nodiscard]] bool iterates(const Billboard& billboard) const;

    Viewpoint view_;
    DrawOptions options_;
    std::unordered_map<std::uint32_t, Front> fronts_; ///< By tag.
    std::uint64_t pass_ = 0;
    std::size_t iterations_ = 0;
};

} // namespace billboard::detail
