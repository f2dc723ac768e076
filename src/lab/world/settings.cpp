#include "lab/world/settings.hpp"

namespace lab {

void useSolver(Settings& settings, Solver solver) {
    switch (solver) {
    case Solver::cross:
        settings.solvers.spherical = billboard::SphericalSolver::cross;
        settings.solvers.cylindrical = billboard::CylindricalSolver::cross;
        settings.solvers.axial = billboard::AxialSolver::cross;
        break;
    case Solver::trigFree: settings.solvers.spherical = billboard::SphericalSolver::trigFree; break;
    case Solver::acos: settings.solvers.cylindrical = billboard::CylindricalSolver::acos; break;
    case Solver::projection: settings.solvers.axial = billboard::AxialSolver::projection; break;
    case Solver::iterative: settings.solvers.axial = billboard::AxialSolver::iterative; break;
    }
}

Settings withCure(Settings settings, Beside cure) {
    settings.view = View::normal;
    settings.transparency = cure == Beside::sorted ? billboard::Transparency::sorted : settings.transparency;
    settings.switches.premultiply |= cure == Beside::premultiply;
    settings.switches.keepCoverage |= cure == Beside::keepCoverage;
    settings.joinRibbons |= cure == Beside::joinRibbons;
    settings.sunSilhouettes |= cure == Beside::sunSilhouettes;
    settings.blendedScale = cure == Beside::fullScale ? 1.0F : settings.blendedScale;
    return settings;
}

billboard::DrawOptions drawOptionsOf(const Settings& settings) {
    return {.technique = settings.technique,
            .facing = settings.facing,
            .solvers = settings.solvers,
            .filter = settings.filter,
            .transparency = settings.transparency,
            .linearLight = settings.linearLight,
            .diagnostics = settings.switches,
            .blendedScale = settings.blendedScale,
            .quality = settings.quality,
            .sort = settings.sort,
            .occlusion = settings.occlusion};
}

} // namespace lab
