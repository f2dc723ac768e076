#include "lab/commands/commands.hpp"

#include "lab/commands/offscreen_run.hpp"
#include "lab/platform/process.hpp"
#include "lab/view/png.hpp"

namespace lab {

void runBench(const Options& options) {
    constexpr int warmUpFrames = 3;
    constexpr double degreesPerFrame = 2.0;
    constexpr double secondsPerFrame = 1.0 / 60.0;

    OffscreenRun run(options);
    Stage& stage = run.stage();
    const CameraPose start = currentCamera(stage.scene());
    Report report;
    for (int i = -warmUpFrames; i < options.frames && !interrupted(); ++i) {
        stage.scene().camera = orbited(start, degreesPerFrame * (i + warmUpFrames));
        stage.advance(secondsPerFrame);
        const auto [frame, ms] = run.timeFrame();
        if (i >= 0) {
            report.addFrame(frame, ms);
        }
    }
    if (!options.output.empty() && !interrupted()) {
        savePng(stage.view().picture().read(), billboard::detail::pathFromUtf8(options.output));
    }
    if (options.report != "-") {
        std::cout << report.summary() << '\n';
    }
    report.write(options.report, stage);
}

} // namespace lab
