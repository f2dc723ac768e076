#pragma once

#include "lab/gpu/frame_target.hpp"
#include "lab/gpu/lab_programs.hpp"

namespace lab {

/// Spreads the brightest pixels' light round them: they are picked out and blurred in a small picture, and
/// added back.
class Bloom {
public:
    explicit Bloom(const Gl& gl) : gl_(gl) {}

    /// A vertex array must be bound. Leaves the finished picture bound.
    void addTo(const FrameTarget& picture, float strength, LabPrograms& programs);

private:
    const Gl& gl_;
    std::array<FrameTarget, 2> small_{FrameTarget(gl_), FrameTarget(gl_)};
};

} // namespace lab
