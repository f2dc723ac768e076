#include "lab/commands/commands.hpp"

#include "lab/commands/report.hpp"
#include "lab/commands/workbench.hpp"
#include "lab/files/safe_file.hpp"
#include "lab/platform/gui.hpp"
#include "lab/platform/process.hpp"
#include "lab/platform/window.hpp"
#include "lab/ui/panel.hpp"
#include "lab/view/png.hpp"
#include "lab/world/builtins.hpp"
#include "support/stopwatch.hpp"

#include <algorithm>
#include <iostream>
#include <utility>

namespace lab {
namespace {

using billboard::detail::toUtf8;
using Clock = std::chrono::steady_clock;

/// A longer gap is a stall, such as loading a scene, and is not flown through.
constexpr double longestStep = 0.5;
constexpr double secondsBetweenFileChecks = 0.25;
constexpr double noticeSeconds = 6.0;

/// Joins the window, the stage and the panel, one frame at a time.
class Loop {
public:
    explicit Loop(const Options& options)
        : window_(options.size, *builtinImage("icon").pixels), workbench_(stage_, options) {
        for (const BuiltinScene& scene : builtinScenes()) {
            panel_.builtins.push_back({std::string(scene.name), std::string(scene.title)});
        }
    }

    void run(const std::string& reportFile) {
        for (Clock::time_point last = Clock::now(); !window_.closing() && !interrupted();) {
            const Input input = window_.input().poll({panel_.areas, panel_.hasPopup, panel_.wantsKeyboard});
            const Clock::time_point now = Clock::now();
            const double seconds = std::chrono::duration<double>(now - std::exchange(last, now)).count();
            if (const glm::ivec2 size = window_.drawableSize(); size.x == 0) {
                Window::idle();
            } else {
                const FrameInfo drawn = frame(input, size, std::min(seconds, longestStep));
                record(drawn, std::chrono::duration<double, std::milli>(Clock::now() - now).count());
            }
        }
        report_.write(reportFile, stage_, pilot_.shotsFired);
    }

private:
    FrameInfo frame(const Input& input, glm::ivec2 size, double seconds) {
        watchFiles(seconds);
        stage_.advance(panel_.paused || panel_.measurement.wanted() ? 0.0 : seconds);
        Requests requests = applyInput(input, seconds);

        const FrameRequest request{size, panel_.width, panel_.inspectedTag};
        const FrameInfo drawn =
            panel_.measurement.wanted() ? measureFrame(request) : workbench_.drawFrame(request);
        if (input.pick) {
            panel_.inspectedTag = stage_.pick(request, *input.pick);
        }
        stage_.view().picture().copyToWindow();

        gui_.beginFrame(size, window_.input().ownsMouse());
        Scene& scene = stage_.scene();
        drawLegend(scene, drawn);
        drawPanel({scene, pilot_, panel_, requests, workbench_.original(), workbench_.name(),
                   workbench_.isImage(), drawn, stage_.view().shaderSource(scene.render.technique),
                   workbench_.errors(), window_.input().captured()});
        Gui::endFrame();
        try {
            carryOut(requests, size);
        } catch (const std::exception& error) {
            notify(messageOf(error));
        }
        window_.present(panel_.vsync);
        return drawn;
    }

    Requests applyInput(const Input& input, double seconds) {
        pilot_.steer(stage_.scene(), input.steering, seconds);
        Settings& settings = stage_.scene().render;
        settings.technique = input.technique.value_or(settings.technique);
        panel_.visible ^= input.togglePanel;
        panel_.showHelp ^= input.toggleHelp;
        if (panel_.showHelp) {
            panel_.keyNames = movementKeyNames();
        }
        panel_.noticeSeconds -= seconds;
        return {.open = input.dropped.empty() ? std::nullopt : std::optional(input.dropped.front()),
                .screenshot = input.screenshot};
    }

    /// One technique alone in the normal view, waiting for the GPU so that vsync plays no part.
    FrameInfo measureFrame(const FrameRequest& request) {
        Settings& settings = stage_.scene().render;
        const Settings chosen = settings;
        settings.technique = panel_.measurement.wanted().value_or(chosen.technique);
        settings.view = View::normal;
        stage_.waitForGpu();
        double ms = 0.0;
        FrameInfo drawn;
        {
            const billboard::detail::Stopwatch whole(ms);
            drawn = workbench_.drawFrame(request);
            stage_.waitForGpu();
        }
        settings = chosen;
        panel_.measurement.record(drawn.billboards.prepareMs, ms);
        return drawn;
    }

    void watchFiles(double seconds) {
        sinceFileCheck_ += seconds;
        if (sinceFileCheck_ >= secondsBetweenFileChecks) {
            sinceFileCheck_ = 0.0;
            if (workbench_.reloadChangedFiles()) {
                forgetOldScene();
            }
        }
    }

    void carryOut(const Requests& requests, glm::ivec2 size) {
        if (requests.screenshot) {
            const std::filesystem::path file = std::filesystem::absolute(unusedName("billboard-lab", ".png"));
            savePng(readPixels(stage_.gl(), size), file);
            notify("Saved " + toUtf8(file));
        }
        if (requests.save || requests.replaceFile) {
            std::filesystem::path file = billboard::detail::pathFromUtf8(
                panel_.savePath.empty() ? PanelState{}.savePath : panel_.savePath);
            file += file.has_extension() ? "" : ".toml";
            panel_.savePath = toUtf8(file);
            panel_.askToReplace = !workbench_.save(file, requests.replaceFile);
            if (!panel_.askToReplace) {
                notify("Saved " + toUtf8(std::filesystem::absolute(file)));
            }
        }
        if (requests.open) {
            workbench_.open(*requests.open);
        } else if (requests.reset) {
            workbench_.reset();
        } else if (requests.reloadSprites) {
            workbench_.spritesEdited();
        } else if (requests.repopulate) {
            stage_.repopulate();
        } else {
            return;
        }
        forgetOldScene();
    }

    void forgetOldScene() {
        panel_.inspectedTag = 0;
        panel_.measurement.cancel();
    }

    void record(const FrameInfo& drawn, double ms) {
        report_.addFrame(drawn, ms);
        std::shift_left(panel_.frameMs.begin(), panel_.frameMs.end(), 1);
        panel_.frameMs.back() = static_cast<float>(ms);
    }

    void notify(const std::string& message) {
        std::cerr << message << '\n';
        panel_.notice = message;
        panel_.noticeSeconds = noticeSeconds;
    }

    PanelState panel_;
    Window window_;
    Gui gui_{window_.handle()};
    Stage stage_{GlfwContext::loader(),
                 [this](const std::string& warning) { notify("warning: " + warning); }};
    Workbench workbench_;
    Pilot pilot_;
    Report report_;
    double sinceFileCheck_ = 0.0;
};

} // namespace

void runWindow(const Options& options) {
    static_cast<void>(
        openScene(options.scene)); // A bad scene is refused before any window opens, or with no display.
    Loop(options).run(options.report);
}

} // namespace lab
