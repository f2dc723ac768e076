#include "peer.hpp"

#include "lab/format/open_scene.hpp"
#include "lab/gpu/png.hpp"
#include "lab/simulation/variation.hpp"
#include "lab/ui/measurement.hpp"
#include "support/stopwatch.hpp"

#include <iostream>

namespace peer {
namespace {

Workload readWorkload(const std::string& file, std::span<char* const> words) {
    const auto asks = [&](std::string_view word) {
        return std::find(words.begin(), words.end(), word) != words.end();
    };
    const lab::Document scene = lab::openScene(file);
    if (scene.sprites.size() != 1 || scene.scatters.size() != 1 || !scene.emitters.empty()) {
        throw std::runtime_error(file + ": a peer draws one scatter of one sprite");
    }
    Workload workload{.camera = scene.start.camera,
                      .image = scene.sprites[0].image.sheet->image,
                      .cutout = scene.sprites[0].options.blend == billboard::Blend::cutout,
                      .cylindrical =
                          scene.scatters[0].placement.billboard.kind == billboard::Kind::cylindrical,
                      .billboards = {},
                      .cullEach = asks("cull"),
                      .moving = asks("moving"),
                      .perSet = asks("sets") ? 20U : 0U};
    lab::forEachStatic(scene, [&](const billboard::Billboard& one, const lab::Placement& /*placement*/) {
        workload.billboards.push_back(one);
    });
    return workload;
}

} // namespace

int run(std::span<char* const> argv, const std::function<std::unique_ptr<Engine>(const Workload&)>& start) {
    constexpr int warmUpFrames = 3;
    try {
        if (argv.size() < 4) {
            throw std::runtime_error("usage: PEER SCENE FRAMES PICTURE.png [cull] [moving] [sets]");
        }
        const Workload workload = readWorkload(argv[1], argv.subspan(4));
        const std::unique_ptr<Engine> engine = start(workload);
        std::vector<double> times(static_cast<std::size_t>(warmUpFrames + std::stoi(argv[2])));
        for (std::size_t i = 0; i < times.size(); ++i) {
            const billboard::detail::Stopwatch whole(times[i]);
            for (std::size_t index = 0; workload.moving && index < workload.billboards.size(); index += 10) {
                engine->move(index, workload.billboards[index].position +
                                        glm::dvec3(0.1 * static_cast<double>(i), 0.0, 0.0));
            }
            engine->drawFrame(lab::orbited(workload.camera, 2.0 * static_cast<double>(i)));
        }
        lab::savePng(engine->readPicture(), argv[3]);
        std::cout << R"({"frame_ms": {"median": )"
                  << lab::quantile({times.begin() + warmUpFrames, times.end()}, 0.5) << "}}\n";
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}

} // namespace peer
