#include "lab/scene/settings.hpp"

#include <algorithm>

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

Settings withFix(Settings settings, ComparedFix fix) {
    settings.view = View::normal;
    settings.transparency =
        fix == ComparedFix::sorted ? billboard::Transparency::sorted : settings.transparency;
    settings.switches.premultiply |= fix == ComparedFix::premultiply;
    settings.switches.keepCoverage |= fix == ComparedFix::keepCoverage;
    settings.switches.soft |= fix == ComparedFix::soft;
    settings.switches.endOn |= fix == ComparedFix::endOn;
    settings.joinRibbons |= fix == ComparedFix::joinRibbons;
    settings.sunSilhouettes |= fix == ComparedFix::sunSilhouettes;
    settings.blendedScale = fix == ComparedFix::fullScale ? 1.0F : settings.blendedScale;
    return settings;
}

const char* summaryOf(Quality quality) {
    switch (quality) {
    case Quality::automatic: return "Starts at the best step, and moves down or up by the frame time.";
    case Quality::best: return "Multisampling with alpha-to-coverage, exact impostors and smooth shadows.";
    case Quality::exact: return "Exact impostors and shadows, with the scene's own number of samples.";
    case Quality::fast: return "Impostors are flat, and a shadow dims a whole billboard evenly.";
    case Quality::faster: return "As fast, with bilinear filtering and no multisampling.";
    case Quality::fastest: break;
    }
    return "As faster, at 75% of the resolution, with no sun shadows, bloom, tone mapping, detail, soft "
           "particles, frame blending, "
           "light from hits or billboards deep in the fog.";
}

Settings atQuality(Settings settings, Quality step) {
    constexpr int bestSamples = 4; // The most that WebGL 2 promises.
    settings.quality = step;
    if (step == Quality::best) {
        settings.samples = std::max(settings.samples, bestSamples);
    }
    if (step >= Quality::faster) {
        settings.samples = 1;
        if (settings.filter == billboard::Filter::trilinear) {
            settings.filter = billboard::Filter::bilinear;
        }
    }
    if (step == Quality::fastest) {
        settings.shadows = false;
        settings.bloom = 0.0F;
        settings.toneMap = ToneMap::none;
        settings.switches.blendFrames = settings.switches.soft = false;
    }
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
            .quality =
                settings.quality >= Quality::fast ? billboard::Quality::fast : billboard::Quality::exact,
            .sort = settings.sort,
            .occlusion = settings.occlusion,
            .sortSolids = settings.sortSolids,
            .cullByPage = settings.cullByPage};
}

} // namespace lab
