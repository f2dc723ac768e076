// Each iteration turns one billboard, so the time reported is nanoseconds a billboard.
#include "billboard/common/random.hpp"
#include "billboard/facing.hpp"
#include "lab/scene/camera_pose.hpp"

#include <benchmark/benchmark.h>

#include <vector>

namespace {

using billboard::Basis;
using billboard::Billboard;
using billboard::Kind;
using billboard::Viewpoint;

constexpr std::size_t distributionSize = 4096;

/// The camera turns 2 degrees after each pass over the distribution, which is what the iterative solver must
/// follow.
template <class Solve>
void timeSolver(benchmark::State& state, Kind kind, const Solve& solve) {
    std::vector<Billboard> distribution;
    for (std::size_t i = 0; i < distributionSize; ++i) {
        billboard::detail::Random random(1, i);
        distribution.push_back({.position = 50.0F * random.inBall(), .kind = kind, .axis = random.inBall()});
    }
    lab::CameraPose camera{.position = {0.0, 20.0, 80.0}};
    while (state.KeepRunningBatch(distributionSize)) {
        camera = lab::orbited(camera, 2.0);
        const Viewpoint view = lab::viewpointOf(camera);
        for (std::size_t i = 0; i < distributionSize; ++i) {
            benchmark::DoNotOptimize(solve(distribution[i], view, i));
        }
    }
}

void solver(benchmark::State& state, Kind kind, Basis (*solve)(const Billboard&, const Viewpoint&)) {
    timeSolver(state, kind, [&](const Billboard& one, const Viewpoint& view, std::size_t /*index*/) {
        return solve(one, view);
    });
}

void iterative(benchmark::State& state) {
    std::vector<glm::vec3> fronts(distributionSize, Basis{}.front());
    timeSolver(state, Kind::axial, [&](const Billboard& one, const Viewpoint& view, std::size_t index) {
        return fronts[index] = billboard::solveIteratively(one, view, fronts[index]).basis.front();
    });
}

BENCHMARK_CAPTURE(solver, cross_spherical, Kind::spherical, billboard::faceEye);
BENCHMARK_CAPTURE(solver, cross_cylindrical, Kind::cylindrical, billboard::faceEye);
BENCHMARK_CAPTURE(solver, cross_axial, Kind::axial, billboard::faceEye);
BENCHMARK_CAPTURE(solver, trig_free, Kind::spherical, billboard::solveTrigFree);
BENCHMARK_CAPTURE(solver, acos, Kind::cylindrical, billboard::solveAcos);
BENCHMARK_CAPTURE(solver, projection, Kind::axial, billboard::solveProjection);
BENCHMARK(iterative)->Name("solver/iterative");

} // namespace
