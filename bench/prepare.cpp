// The CPU's part of a frame, with no GL: ours, and the tutorials' way, on the same billboards and cameras.
#include "billboard/atlas/atlas.hpp"
#include "billboard/visibility/draw_lists.hpp"
#include "lab/format/open_scene.hpp"
#include "lab/world/simulation.hpp"
#include "lab/world/variation.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <utility>

namespace {

using namespace billboard::detail;

constexpr int pictureHeight = 720;
constexpr float aspect = 16.0F / 9.0F;

lab::Scene workload(const std::string& name) {
    return lab::openScene(WORKLOADS "/" + name + ".toml");
}

void ours(benchmark::State& state, const std::string& name) {
    lab::Scene scene = workload(name);
    lab::Simulation simulation(scene);
    PagedStore& store = PagedStore::of(simulation.lasting());
    SpriteTable sprites;
    sprites.add(*scene.sprites[0].image.pixels, scene.sprites[0].options);
    const Atlas atlas = buildAtlas(sprites, {}, 1024);
    DrawLists lists;
    constexpr std::size_t batch = 16'384;
    std::vector<std::uint32_t> indices(batch * mostIndicesPerItem);
    std::vector<Record> records(pageSize);
    std::vector<std::uint64_t> packedBuilds;

    const auto frame = [&] {
        scene.camera = lab::orbited(scene.camera, 2.0);
        store.refresh();
        lists.build({&store, {}, &sprites, atlas.flatUpTo},
                    {lab::cameraOf(scene.camera, aspect), pictureHeight, true, {}});
        packedBuilds.resize(lists.cache().entryCount());
        for (const std::uint32_t entry : lists.entriesInView()) {
            if (std::exchange(packedBuilds[entry], lists.cache().buildOf(entry)) !=
                lists.cache().buildOf(entry)) {
                benchmark::DoNotOptimize(lists.cache().pack(entry, records));
            }
        }
        for (std::span<const DrawItem> rest = lists.items(Pass::blended); !rest.empty();) {
            const Run run = firstRun(rest.first(std::min(batch, rest.size())), Primitive::flatPoints);
            benchmark::DoNotOptimize(writeIndices(run, indices));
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
    lab::Scene scene = workload(name);
    std::vector<Particle> particles;
    lab::forEachFixed(scene, [&](const billboard::Billboard& one, const lab::Placement& /*placement*/) {
        particles.push_back({{one.position, one.size.x, one.color}, 0.0F});
    });
    std::vector<Instance> buffer(particles.size());

    for ([[maybe_unused]] const auto each : state) {
        scene.camera = lab::orbited(scene.camera, 2.0);
        const glm::vec3 eye = scene.camera.position;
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
