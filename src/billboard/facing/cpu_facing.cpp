#include "billboard/facing/cpu_facing.hpp"

#include "billboard/store/record.hpp"
#include "support/directions.hpp"

#include <glm/trigonometric.hpp>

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

void CpuFacing::beginFrame(const Viewpoint& view, const DrawOptions& options) {
    view_ = view;
    options_ = options;
    iterations_ = 0;
}

void CpuFacing::forgetFronts() {
    fronts_ = {};
}

bool CpuFacing::iterates(const Billboard& billboard) const {
    return billboard.kind == Kind::axial && options_.technique == Technique::cpuMatrix &&
           options_.solvers.axial == AxialSolver::iterative;
}

Basis CpuFacing::solve(const Billboard& billboard, std::uint32_t tag) {
    if (!iterates(billboard)) {
        return solved(billboard, tag);
    }
    std::vector<glm::vec3>& fronts = fronts_[isTransient(tag) ? 1 : 0];
    const std::size_t index = indexOf(tag);
    if (index >= fronts.size()) {
        fronts.resize(index + 1, Basis{}.front());
    }
    const IteratedBasis result =
        solveIteratively(billboard, view_, fronts[index], options_.solvers.iteration);
    fronts[index] = result.basis.front();
    iterations_ += static_cast<std::size_t>(result.iterations);
    return result.basis;
}

Basis CpuFacing::solved(const Billboard& billboard, std::uint32_t tag) const {
    if (isMarker(billboard)) {
        return facePlane(billboard, view_);
    }
    if (iterates(billboard)) {
        const glm::vec3 axis = unitAxis(billboard);
        return {glm::cross(axis, fronts_[isTransient(tag) ? 1 : 0].at(indexOf(tag))), axis};
    }
    switch (options_.technique) {
    case Technique::cpuMatrix: return solveInClosedForm(billboard, view_, options_.solvers);
    case Technique::viewCheat: return faceByViewCheat(billboard, view_);
    case Technique::vertexShader: break;
    }
    return options_.facing == Facing::eye ? faceEye(billboard, view_) : facePlane(billboard, view_);
}

glm::mat4 modelMatrix(const glm::vec3& position, glm::vec2 size, float spinDegrees, const Basis& basis) {
    Basis spun = basis;
    if (spinDegrees != 0.0F) {
        const float cosine = std::cos(spinRadians(spinDegrees));
        const float sine = std::sin(spinRadians(spinDegrees));
        spun = {basis.right * cosine + basis.up * sine, basis.up * cosine - basis.right * sine};
    }
    return {glm::vec4(spun.right * size.x, 0.0F), glm::vec4(spun.up * size.y, 0.0F),
            glm::vec4(basis.front(), 0.0F), glm::vec4(position, 1.0F)};
}

} // namespace billboard::detail
