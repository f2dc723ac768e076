#pragma once

#include "billboard/draw_options.hpp"

#include <unordered_map>

namespace billboard::detail {

/// How a technique turns a billboard when it faces the view's plane, and not the eye.
Basis faceInPlane(Technique technique, const Billboard& billboard, const Viewpoint& view);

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
