#include "lab/commands/commands.hpp"

#include "lab/commands/offscreen_run.hpp"
#include "lab/gpu/png.hpp"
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
    savePng(player.view().picture().read(), billboard::detail::pathFromUtf8(options.output));

    Report report;
    report.addFrame(frame, ms);
    report.write(options.report, player);
}

} // namespace lab
