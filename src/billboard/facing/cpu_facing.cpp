#include "billboard/facing/cpu_facing.hpp"

#include "billboard/common/directions.hpp"

namespace billboard::detail {
namespace {

Basis solveInClosedForm(const Billboard& billboard, const Viewpoint& view, const Solvers& solvers) {
    if (billboard.kind == Kind::spherical && solvers.spherical == SphericalSolver::trigFree) {
        return solveTrigFree(billboard, view);
    }
    if (billboard.kind == Kind::cylindrical && solvers.cylindrical == CylindricalSolver::acos) {
        return solveAcos(billboard, view);
    }
    if (billboard.kind == Kind::axial && solvers.axial == AxialSolver::projection) {
        return solveProjection(billboard, view);
    }
    return faceEye(billboard, view);
}

} // namespace

Basis turnOf(const Billboard& billboard, const Viewpoint& view, const DrawOptions& options) {
    if (isMarker(billboard)) {
        return facePlane(billboard, view);
    }
    switch (options.technique) {
    case Technique::cpuMatrix: return solveInClosedForm(billboard, view, options.solvers);
    case Technique::viewCheat: return faceByViewCheat(billboard, view);
    case Technique::vertexShader: break;
    }
    return options.facing == Facing::eye ? faceEye(billboard, view) : facePlane(billboard, view);
}

void CpuFacing::beginPass(const Viewpoint& view, const DrawOptions& options) {
    constexpr std::uint64_t passesRemembered = 1024;
    view_ = view;
    options_ = options;
    iterations_ = 0;
    if (++pass_ % passesRemembered == 0) {
        std::erase_if(fronts_,
                      [&](const auto& entry) { return entry.second.pass + passesRemembered < pass_; });
    }
}

bool CpuFacing::iterates(const Billboard& billboard) const {
    return billboard.kind == Kind::axial && options_.technique == Technique::cpuMatrix &&
           options_.solvers.axial == AxialSolver::iterative;
}

Basis CpuFacing::solve(const Billboard& billboard, std::uint32_t tag) {
    if (!iterates(billboard)) {
        return solved(billboard, tag);
    }
    Front& last = fronts_[tag];
    const IteratedBasis result =
        solveIteratively(billboard, view_, last.direction, options_.solvers.iteration);
    last = {result.basis.front(), pass_};
    iterations_ += static_cast<std::size_t>(result.iterations);
    return result.basis;
}

Basis CpuFacing::solved(const Billboard& billboard, std::uint32_t tag) const {
    if (const auto last = iterates(billboard) ? fronts_.find(tag) : fronts_.end(); last != fronts_.end()) {
        const glm::vec3 axis = unitAxis(billboard);
        return {glm::cross(axis, last->second.direction), axis};
    }
    return turnOf(billboard, view_, options_);
}

} // namespace billboard::detail
