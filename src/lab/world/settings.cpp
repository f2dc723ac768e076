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

billboard::DrawOptions drawOptionsOf(const Settings& settings) {
    return {.technique = settings.technique,
            .facing = settings.facing,
            .solvers = settings.solvers,
            .filter = settings.filter,
            .transparency = settings.transparency,
            .linearLight = settings.linearLight,
            .diagnostics = settings.switches};
}

} // namespace lab
