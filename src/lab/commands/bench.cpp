#include "lab/commands/commands.hpp"
#include "lab/commands/offscreen_run.hpp"
#include "lab/files/input_error.hpp"
#include "lab/format/scene_reader.hpp"
#include "lab/platform/process.hpp"

#include <iomanip>

namespace lab {
namespace {

Report timeFrames(OffscreenRun& run, int frames) {
    constexpr int warmUpFrames = 3;
    constexpr double degreesPerFrame = 2.0;
    constexpr double secondsPerFrame = 1.0 / 60.0;

    ScenePlayer& player = run.player();
    player.view().finishBakes();
    const CameraPose start = currentCamera(player.snapshot());
    Report report;
    for (int i = -warmUpFrames; i < frames && !interrupted(); ++i) {
        player.now().camera = orbited(start, degreesPerFrame * (i + warmUpFrames));
        player.advance(secondsPerFrame);
        const auto [frame, ms] = run.timeFrame();
        if (i >= 0) {
            report.addFrame(frame, ms);
        }
    }
    return report;
}

std::string_view workloadFile(const std::string& name) {
    return billboard::detail::findFile(embeddedWorkloads(), name)->content;
}

class WorkloadArt : public ArtLoader {
    ImageRef image(const std::string& name) override {
        return {.builtin = name,
                .sheet = std::make_shared<billboard::Sheet>(billboard::Sheet{
                    billboard::decodeImage(std::as_bytes(std::span(workloadFile(name))), name)})};
    }
    ModelRef model(const std::string& name) override {
        throw inputError(name + ": a workload has no models");
    }
    void bake(Sprite& sprite) override { model(sprite.name); }
};

} // namespace

Document openWorkload(const std::string& name) {
    WorkloadArt art;
    return readScene(workloadFile(name + ".toml"), name, art);
}

void runBench(const Options& options) {
    OffscreenRun run(options);
    const Report report = timeFrames(run, options.frames);
    if (options.report != "-") {
        std::cout << report.summary() << '\n';
    }
    const bool savesPicture = !options.output.empty() && !interrupted();
    writeOutputs(options, savesPicture ? run.player().view().picture().read() : billboard::Image{},
                 report.json(run.player(), 0, {}));
}

void runSuite(const Options& options) {
    OffscreenRun run(options, {});
    std::cout << "Billboard Lab on " << run.player().driverName() << ", " << options.size.x << "x"
              << options.size.y << ", medians of " << options.frames
              << (options.likeForLike ? " frames, like for like" : " frames, with every fast path")
              << "\n\n| Workload | Billboards | In view | Frame, ms | CPU, ms | GPU, ms |\n| --- | "
                 "--- | --- | --- | --- | --- |\n";
    for (const std::string name :
         {"cloud", "inside", "smoke", "smoke-scaled", "forest", "forest-floor", "particles", "showcase"}) {
        run.player().show(withOptions(name == "showcase" ? openScene(name) : openWorkload(name), options));
        const Report report = timeFrames(run, options.frames);
        if (interrupted()) {
            return;
        }
        std::cout << "| " << name << " | " << report.tableRow() << " |" << std::endl;
    }
}

} // namespace lab
