#include "lab/scene/settings.hpp"

namespace lab {

void useSolver(Settings& settings, Solver solver) {
    switch (solver) {
    case Solver::cross:
        settings.sphericalSolver = billboard::SphericalSolver::cross;
        settings.cylindricalSolver = billboard::CylindricalSolver::cross;
        settings.axialSolver = billboard::AxialSolver::cross;
        break;
    case Solver::trigFree: settings.sphericalSolver = billboard::SphericalSolver::trigFree; break;
    case Solver::acos: settings.cylindricalSolver = billboard::CylindricalSolver::acos; break;
    case Solver::projection: settings.axialSolver = billboard::AxialSolver::projection; break;
    case Solver::iterative: settings.axialSolver = billboard::AxialSolver::iterative; break;
    }
}

billboard::DrawOptions drawOptionsOf(const Settings& settings) {
    return {.technique = settings.technique,
            .facing = settings.facing,
            .solvers = {settings.sphericalSolver,
                        settings.cylindricalSolver,
                        settings.axialSolver,
                        {settings.step, settings.tolerance}},
            .filter = settings.filter,
            .transparency = settings.transparency,
            .linearLight = settings.linearLight,
            .diagnostics = {.premultiply = settings.premultiply,
                            .keepCoverage = settings.keepCoverage,
                            .blendFrames = settings.blendFrames,
                            .endOn = settings.endOn,
                            .minPixels = settings.minPixels,
                            .soft = settings.soft,
                            .alphaToCoverage = settings.alphaToCoverage,
                            .cameraRelative = settings.cameraRelative,
                            .culling = settings.culling,
                            .fastPaths = settings.fastPaths}};
}

} // namespace lab
