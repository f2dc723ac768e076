#include "lab/commands/commands.hpp"

#include "lab/commands/offscreen_run.hpp"
#include "lab/platform/gui.hpp"
#include "lab/ui/panel.hpp"

namespace lab {

void runRender(const Options& options) {
    OffscreenRun run(options);
    ScenePlayer& player = run.player();
    player.advance(options.time);
    const auto [frame, ms] = run.timeFrame();
    if (hasLegend(player.snapshot(), frame)) {
        Gui gui(nullptr);
        gui.beginFrame(options.size, true);
        drawLegend(player.snapshot(), frame);
        Gui::endFrame();
    }
    Report report;
    report.addFrame(frame, ms);
    writeOutputs(options, player.view().picture().read(), report.json(player, 0, {}));
}

} // namespace lab
