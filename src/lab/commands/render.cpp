#include "lab/commands/commands.hpp"

#include "lab/commands/offscreen_run.hpp"
#include "lab/gpu/png.hpp"
#include "lab/platform/gui.hpp"
#include "lab/ui/panel.hpp"

namespace lab {

void runRender(const Options& options) {
    OffscreenRun run(options);
    Stage& stage = run.stage();
    stage.advance(options.time);
    const auto [frame, ms] = run.timeFrame();
    if (hasLegend(stage.scene(), frame)) {
        Gui gui(nullptr);
        gui.beginFrame(options.size, true);
        drawLegend(stage.scene(), frame);
        Gui::endFrame();
    }
    savePng(stage.view().picture().read(), billboard::detail::pathFromUtf8(options.output));

    Report report;
    report.addFrame(frame, ms);
    report.write(options.report, stage);
}

} // namespace lab
