#include "lab/commands/commands.hpp"
#include "lab/commands/shader_editor.hpp"

#include "lab/assets/builtins.hpp"
#include "lab/commands/editor.hpp"
#include "lab/commands/report.hpp"
#include "lab/files/safe_file.hpp"
#include "lab/gpu/png.hpp"
#include "lab/platform/gui.hpp"
#include "lab/platform/process.hpp"
#include "lab/platform/window.hpp"
#include "lab/scene/names.hpp"
#include "lab/ui/panel.hpp"
#include "support/standard.hpp"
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
constexpr double noticeSeconds = 8.0;
constexpr std::chrono::milliseconds progressDelay{400};

/// Joins the window, the player and the panel, one frame at a time.
class WindowLoop {
public:
    explicit WindowLoop(const Options& options)
        : window_(options.size),
          editor_(
              player_, options, [this](const std::string& name, float share) { showProgress(name, share); },
              host::contentScale(window_.handle())) {
        host::showWindow(window_.handle(), builtinImage("icon").sheet->image);
        for (const BuiltinScene& scene : builtinScenes()) {
            (scene.chapter.empty() ? panel_.scenes : panel_.lessons)
                .push_back({std::string(scene.name), std::string(scene.title), std::string(scene.chapter)});
        }
        panel_.canPickFiles = host::isBrowser();
        host::offerReport([this] { return report_.json(player_, controls_.shotsFired); });
    }

    /// Returns whether to go on.
    bool step() {
        const Input input = input_.poll(
            {panel_.areas, panel_.hasPopup, panel_.wantsKeyboard, player_.scene().lesson.has_value()});
        gui_.receive(input.forPanel, input.panelWheel);
        const Clock::time_point now = Clock::now();
        const double seconds = std::chrono::duration<double>(now - std::exchange(lastFrame_, now)).count();
        if (const glm::ivec2 size = host::drawableSize(window_.handle()); size.x > 0) {
            FrameInfo drawn = frame(input, size, seconds);
            drawn.size = size; // The report gives the window's, whatever the picture's scale.
            // A browser shows the picture after this returns, so there only the gap between frames tells.
            record(drawn, host::isBrowser()
                              ? 1000.0 * seconds
                              : std::chrono::duration<double, std::milli>(Clock::now() - now).count());
        }
        return !window_.closing() && !interrupted();
    }

    void writeReport(const std::string& file) { report_.write(file, player_, controls_.shotsFired); }

private:
    FrameInfo frame(const Input& input, glm::ivec2 size, double realSeconds) {
        const double seconds = std::min(realSeconds, longestStep);
        const bool measuring = panel_.measurement.wanted().has_value();
        watchFiles(seconds);
        player_.advance(panel_.paused || measuring ? 0.0 : seconds);
        Requests requests = applyInput(input, seconds);

        gui_.beginFrame(size, input_.ownsMouse());
        const FrameRequest request{.size = glm::ceil(glm::vec2(size) * pictureScale_),
                                   .area = arrange(),
                                   .inspectedTag = panel_.inspectedTag,
                                   .frameSeconds = measuring ? 0.0 : realSeconds};
        const FrameInfo drawn = measuring ? measureFrame(request) : editor_.drawFrame(request);
        if (input.pick) {
            panel_.inspectedTag = player_.pick(request, glm::vec2(*input.pick) * pictureScale_);
        }
        player_.view().picture().copyToWindow(size);
        pictureScale_ = pictureScaleOf(drawn.quality);
        hasPicture_ = true;

        Scene& scene = player_.scene();
        drawLegend(scene, drawn);
        drawPanel({scene, controls_, tour_, panel_, requests, editor_.original(), editor_.name(),
                   editor_.isImage(), drawn, code_.shown(scene.render), editor_.errors(), input_.captured()});
        Gui::endFrame();
        try {
            handleRequests(requests, size);
        } catch (const std::exception& error) {
            notify(messageOf(error));
        }
        host::present(window_.handle(), panel_.vsync);
        const bool builtin = ranges::count(panel_.lessons, editor_.name(), &SceneEntry::name) +
                                 ranges::count(panel_.scenes, editor_.name(), &SceneEntry::name) >
                             0;
        host::publish(builtin ? editor_.name().c_str() : "", nameOf(scene.render.technique),
                      nameOf(scene.render.view));
        return drawn;
    }

    PictureArea arrange() {
        const Scene& scene = player_.scene();
        PictureArea area = arrangeWindow(panel_, scene, editor_.isImage());
        // A lesson about the code opens with it, unless it would take the place of the lesson's own text.
        if (std::exchange(justOpened_, false) && scene.lesson && scene.lesson->control == Control::code &&
            !panel_.layout.narrow) {
            panel_.showCode = true;
            area = arrangeWindow(panel_, scene, editor_.isImage());
        }
        area.stacked |= tour_.running();
        for (int* const margin : {&area.left, &area.right, &area.bottom}) {
            *margin = static_cast<int>(static_cast<float>(*margin) * pictureScale_);
        }
        return area;
    }

    Requests applyInput(const Input& input, double seconds) {
        const PlayerInput& steering = input.steering;
        if (steering.move != glm::dvec3(0.0) || steering.look + steering.drag != glm::dvec2(0.0) ||
            steering.push != 0.0) {
            tour_.turnBack();
        }
        controls_.steer(player_.scene(), steering, seconds);
        Settings& settings = player_.scene().render;
        settings.technique = input.technique.value_or(settings.technique);
        tour_.advance(player_.scene(), seconds);
        panel_.visible ^= input.togglePanel;
        panel_.showHelp ^= input.toggleHelp;
        if (panel_.showHelp) {
            panel_.keyNames = movementKeyNames();
        }
        panel_.noticeSeconds -= seconds;
        if (const std::string warning = editor_.takeWarning(); !warning.empty()) {
            notify("warning: " + warning);
        }
        return {.open = input.dropped.empty() ? neighbourLesson(panel_, editor_.name(), input.lessonSteps)
                                              : std::optional(input.dropped.front()),
                .screenshot = input.screenshot};
    }

    /// One technique alone in the normal view, waiting for the GPU so that vsync plays no part.
    FrameInfo measureFrame(const FrameRequest& request) {
        Settings& settings = player_.scene().render;
        const Settings chosen = settings;
        const Measurement::Variant variant = panel_.measurement.wanted().value_or(Measurement::Variant{});
        settings.technique = variant.technique;
        settings.code = variant.code;
        settings.beside.reset();
        settings.view = View::normal;
        player_.waitForGpu();
        double ms = 0.0;
        FrameInfo drawn;
        {
            const billboard::detail::Stopwatch whole(ms);
            drawn = editor_.drawFrame(request);
            player_.waitForGpu();
        }
        settings = chosen;
        panel_.measurement.record(drawn.callsMs, ms);
        return drawn;
    }

    void watchFiles(double seconds) {
        sinceFileCheck_ += seconds;
        if (sinceFileCheck_ >= secondsBetweenFileChecks) {
            sinceFileCheck_ = 0.0;
            if (editor_.reloadChangedFiles()) {
                tour_.end(player_.scene());
                clearSelection();
            }
        }
    }

    void handleRequests(const Requests& requests, glm::ivec2 size) {
        if (requests.screenshot) {
            const std::filesystem::path file = unusedName("billboard-lab", ".png");
            savePng(readPixels(player_.gl(), size), file);
            notify(host::deliver(file));
        }
        if (requests.save || requests.replaceFile) {
            std::filesystem::path file = billboard::detail::pathFromUtf8(
                panel_.savePath.empty() ? PanelState{}.savePath : panel_.savePath);
            file += file.has_extension() ? "" : ".toml";
            panel_.savePath = toUtf8(file);
            panel_.askToReplace = !editor_.save(file, requests.replaceFile);
            if (panel_.askToReplace) {
                panel_.replacingLosesComments = fileHasComments(file);
                panel_.otherSavePath = toUtf8(unusedName(file.parent_path() / file.stem(), ".toml"));
            } else {
                notify(host::deliver(file));
            }
        }
        if (requests.compileTextbook) {
            code_.compile(player_.scene().render.technique);
        }
        if (const std::optional<Lesson>& lesson = player_.scene().lesson;
            lesson && requests.applyLessonEdit) {
            code_.insertLine(player_.scene().render.technique, lesson->edit);
        }
        if (requests.pickFiles) {
            host::pickFiles();
        }
        if (!requests.notice.empty()) {
            notify(requests.notice);
        }
        if (requests.open) {
            open(*requests.open);
        } else if (requests.reset) {
            tour_ = {};
            editor_.reset();
        } else if (requests.editedText) {
            const auto& [index, text] = *requests.editedText;
            for (const std::string& warning : editor_.replaceText(index, text)) {
                notify("warning: " + warning);
            }
        } else if (requests.reloadSprites) {
            editor_.spritesEdited();
        } else if (requests.repopulate) {
            player_.repopulate();
        } else {
            return;
        }
        clearSelection();
    }

    void open(const std::string& name) {
        const bool wasLesson = player_.scene().lesson.has_value();
        editor_.open(name);
        tour_ = {};
        // The code pane belongs to the lesson that it was opened for.
        panel_.showCode &= !wasLesson && !player_.scene().lesson;
        justOpened_ = true;
    }

    /// A bake holds up the frames, so it draws its own.
    void showProgress(const std::string& name, float share) {
        if (interrupted()) {
            throw std::runtime_error(name + ": the bake was interrupted");
        }
        if (const glm::ivec2 size = host::drawableSize(window_.handle());
            size.x > 0 && Clock::now() - lastFrame_ > progressDelay && hasPicture_) {
            player_.view().picture().copyToWindow(size);
            gui_.beginFrame(size, true);
            drawProgress(panel_.layout, name, share);
            Gui::endFrame();
            host::present(window_.handle(), false);
        }
    }

    void clearSelection() {
        panel_.inspectedTag = 0;
        panel_.measurement.cancel();
    }

    void record(const FrameInfo& drawn, double ms) {
        report_.addFrame(drawn, ms);
        std::shift_left(panel_.history.begin(), panel_.history.end(), 1);
        panel_.history.back() = {static_cast<float>(ms), static_cast<float>(drawn.billboards.prepareMs),
                                 static_cast<float>(drawn.billboards.uploadedBytes),
                                 drawn.activePane.settings.technique};
        if (justOpened_) { // That frame was the old scene's, and included the loading.
            panel_.history = {};
        }
    }

    void notify(const std::string& message) {
        if (message.empty()) { // The page shows a bake's progress itself.
            return;
        }
        std::cerr << message << '\n';
        panel_.notice = message;
        panel_.noticeSeconds = noticeSeconds;
    }

    float pictureScale_ = 1.0F;
    bool hasPicture_ = false;
    PanelState panel_;
    Window window_;
    InputCollector input_{window_.handle()};
    Clock::time_point lastFrame_ = Clock::now();
    Gui gui_{window_.handle()};
    ScenePlayer player_{host::glLoader(),
                        [this](const std::string& warning) { notify("warning: " + warning); }};
    Editor editor_;
    ShaderEditor code_{player_.view()};
    PlayerControls controls_;
    DifferenceTour tour_;
    bool justOpened_ = true;
    Report report_;
    double sinceFileCheck_ = 0.0;
};

} // namespace

void runWindow(const Options& options) {
    // A bad scene is refused before any window opens, or with no display. While it is held, its bakes are
    // reused.
    std::vector<std::filesystem::path> filesRead;
    std::optional<OpenedScene> checked = openScene(options.scene, filesRead, consoleProgress());
    const auto loop = std::make_shared<WindowLoop>(options);
    checked.reset();
    host::runFrames([loop] { return loop->step(); });
    loop->writeReport(options.report);
}

} // namespace lab
