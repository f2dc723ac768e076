// The CPU's part of a frame, with no GL: ours, and the tutorials' way, on the same billboards and cameras.
#include "billboard/visibility/batching.hpp"
#include "billboard/visibility/view_builder.hpp"
#include "lab/commands/commands.hpp"
#include "lab/simulation/simulation.hpp"
#include "lab/simulation/variation.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <utility>

namespace {

using namespace billboard::detail;

constexpr int pictureHeight = 720;
constexpr float aspect = 16.0F / 9.0F;

void ours(benchmark::State& state, const std::string& name) {
    lab::Document scene = lab::openWorkload(name);
    lab::Simulation simulation(scene, scene.render);
    const std::array sets{&simulation.billboardSet()};
    const auto cache = std::make_shared<PageCache>(AtlasLimits{});
    cache->sprites.add({*scene.sprites[0].image.sheet, scene.sprites[0].options});
    cache->sprites.analyseNew({});
    ViewBuilder view;
    BatchWriter writer;
    std::vector<Record> records(pageSize);

    const auto frame = [&] {
        scene.start.camera = lab::orbited(scene.start.camera, 2.0);
        view.build(
            cache,
            {.camera = lab::cameraOf(scene.start.camera, aspect), .sets = sets, .height = pictureHeight});
        const DrawLists& lists = view.lists();
        for (const std::uint32_t entry : lists.visible.entries) {
            if (CachedPage& page = cache->entry(entry); std::exchange(page.notUploaded, {}).any()) {
                benchmark::DoNotOptimize(page.pack(0, std::span(records).first(page.count), cache->sprites));
            }
        }
        for (std::span<const DrawItem> rest = lists.items(Layer::blended); !rest.empty();) {
            const Run run = firstRun(rest, false, true);
            benchmark::DoNotOptimize(writer.write(lists, run, {.triangles = true, .octagons = true}));
            rest = rest.subspan(run.items.size());
        }
    };
    frame();
    for ([[maybe_unused]] const auto each : state) {
        frame();
    }
}

/// Sorts every billboard by distance, in place, so that each frame starts from the last one's order. Then
/// fills an instance buffer.
void tutorial(benchmark::State& state, const std::string& name) {
    struct Instance {
        glm::vec3 position;
        float size;
        billboard::Color color;
    };
    struct Particle {
        Instance instance;
        float distance;
    };
    lab::Document scene = lab::openWorkload(name);
    std::vector<Particle> particles;
    lab::forEachStatic(scene, [&](const billboard::Billboard& one, const lab::Placement& /*placement*/) {
        particles.push_back({{one.position, one.size.x, one.color}, 0.0F});
    });
    std::vector<Instance> buffer(particles.size());

    for ([[maybe_unused]] const auto each : state) {
        scene.start.camera = lab::orbited(scene.start.camera, 2.0);
        const glm::vec3 eye = scene.start.camera.position;
        for (Particle& particle : particles) {
            particle.distance = glm::dot(particle.instance.position - eye, particle.instance.position - eye);
        }
        std::sort(particles.begin(), particles.end(),
                  [](const Particle& a, const Particle& b) { return a.distance > b.distance; });
        std::ranges::transform(particles, buffer.begin(), &Particle::instance);
        benchmark::DoNotOptimize(buffer.data());
        benchmark::ClobberMemory();
    }
}

BENCHMARK_CAPTURE(ours, cloud, "cloud")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(tutorial, cloud, "cloud")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(ours, inside, "inside")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(tutorial, inside, "inside")->Unit(benchmark::kMillisecond);

} // namespace
