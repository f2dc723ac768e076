// The window's frame. On the way to a billboard's turn, read view/billboard_passes.cpp next.
#include "lab/assets/builtins.hpp"
#include "lab/commands/commands.hpp"
#include "lab/commands/outputs.hpp"
#include "lab/commands/window_loop.hpp"
#include "lab/platform/process.hpp"
#include "lab/ui/panel.hpp"
#include "support/stopwatch.hpp"

#include <algorithm>
#include <utility>

namespace lab {

void runWindow(const Options& options) {
    // A bad scene is refused before any window opens, or with no display. While it is held, its bakes are
    // reused.
    std::vector<std::filesystem::path> filesRead;
    std::optional<OpenedScene> firstRead = openScene(options.scene, filesRead, consoleProgress());
    refuseOutputsOverInputs(options, filesRead);
    const auto loop = std::make_shared<WindowLoop>(options);
    firstRead.reset();
    host::runFrames([loop] { return loop->step(); });
    if (!host::isBrowser()) { // There the frames have only begun.
        loop->sayWhatIsUnsaved();
    }
    writeOutputs(options, {}, loop->report());
}

bool WindowLoop::step() {
    if (host::isBrowser() && !hasPicture_ && !linkFirstPrograms()) {
        return true;
    }
    takeTypedCode();
    const Input input = input_.poll(
        {panel_.areas, panel_.hasPopup, panel_.wantsKeyboard, editor_.document().lesson.has_value()});
    gui_.receive(input.forPanel, input.panelWheel);
    const Clock::time_point now = Clock::now();
    const double elapsed = std::chrono::duration<double>(now - std::exchange(lastFrame_, now)).count();
    if (const glm::ivec2 size = host::drawableSize(window_.handle()); size.x > 0) {
        FrameInfo drawn = frame(input, size, elapsed);
        drawn.size = size; // The report gives the window's, whatever the picture's scale.
        // A browser shows the picture after this returns, so there only the gap between frames tells.
        record(drawn, host::isBrowser()
                          ? 1000.0 * elapsed
                          : std::chrono::duration<double, std::milli>(Clock::now() - now).count());
    }
    return !window_.closing() && !interrupted();
}

void WindowLoop::step(const Input& input, glm::ivec2 size, double seconds) {
    gui_.receive(input.forPanel, input.panelWheel);
    record(frame(input, size, seconds), 1000.0 * seconds);
}

FrameInfo WindowLoop::frame(const Input& input, glm::ivec2 size, double realSeconds) {
    // 1. Run the clock and move the camera. A longer gap than this is a stall, and is not flown through.
    constexpr double longestStep = 0.5;
    const double elapsed = std::min(realSeconds, longestStep);
    // A window that is over the driver's limit shows a smaller picture, stretched. Its size is rounded up.
    if (const int longest = std::max(size.x, size.y); longest > largestSide_) {
        pictureScale_ =
            std::min(pictureScale_, static_cast<float>(largestSide_ - 1) / static_cast<float>(longest));
    }
    watchFiles(elapsed);
    player_.advance(panel_.paused || panel_.measurement.wanted() ? 0.0 : elapsed);
    Requests requests = applyInput(input, elapsed);

    // 2. Draw the scene, with its billboards.
    panel_.measurement.follow({player_.snapshot(overrides()).camera, editor_.history().current().revision,
                               editor_.document().render.quality, size, panel_.likeForLike});
    const bool measuring = panel_.measurement.wanted().has_value();
    gui_.beginFrame(size, input_.ownsMouse());
    const FrameRequest request{
        .size = glm::ceil(glm::vec2(size) * pictureScale_),
        .area = arrange(),
        .inspectedTag = panel_.inspectedTag,
        .frameSeconds = measuring ? 0.0 : realSeconds,
        .overrides = overrides(),
        .outlinedAt = tour_.tree() ? std::optional(tour_.tree()->position) : std::nullopt,
        .vsync = panel_.vsync || host::isBrowser(),
        .likeForLike = panel_.likeForLike && (measuring || comparesTechniques(editor_.document()))};
    const FrameInfo drawn = measuring ? measureScene(request) : drawScene(request);
    lastDrawn_ = drawn;
    if (input.pick) {
        const glm::dvec2 aimed = aimedPixel(input);
        panel_.inspectedTag = player_.pick(request, glm::dvec2(aimed.x, drawn.size.y - aimed.y));
    }
    if (hasWindow()) {
        player_.view().picture().copyToWindow(size);
    }
    pictureScale_ = pictureScaleOf(drawn.quality);
    hasPicture_ = true;

    // 3. Draw the panel over it. The panel only asks for edits.
    const Snapshot shown = player_.snapshot(overrides());
    drawLegend(shown, drawn, editor_.source().original.get());
    drawPanel({editor_.document(), editor_.source(), editor_.history(), shown, player_.now(), controls_,
               tour_, panel_, requests, drawn, code_.shown(shown), editor_.errors(), input_.captured()});
    Gui::endFrame();

    // 4. Do what was asked, and show the frame.
    try {
        handleRequests(requests, size);
    } catch (const std::exception& error) {
        refuse(messageOf(error));
    }
    if (hasWindow()) {
        host::present(window_.handle(), panel_.vsync);
    }
    updatePage();
    return drawn;
}

// The player moves the particles and draws the ground and the sky. It hands the billboards to
// view/billboard_passes.cpp.
FrameInfo WindowLoop::drawScene(const FrameRequest& request) {
    FrameInfo drawn;
    editor_.drawOrRollBack([&] { drawn = player_.drawFrame(request); });
    return drawn;
}

/// One technique alone in the normal view, waiting for the GPU so that vsync plays no part.
FrameInfo WindowLoop::measureScene(FrameRequest request) {
    const Measurement::Variant variant = panel_.measurement.wanted().value_or(Measurement::Variant{});
    Settings& settings = request.overrides.settings.emplace(editor_.document().render);
    settings.technique = variant.technique;
    settings.code = variant.code;
    settings.beside.reset();
    settings.view = View::normal;
    player_.waitForGpu();
    FrameInfo drawn;
    const FrameCost cost = meanCost([&] {
        double ms = 0.0;
        {
            const billboard::detail::Stopwatch whole(ms);
            drawn = drawScene(request);
            player_.waitForGpu();
        }
        return FrameCost{drawn.callsMs, ms};
    });
    panel_.measurement.record(cost.cpuMs, cost.frameMs);
    if (drawn.withheld > 0) {
        panel_.measurement.shortfall = {drawn.billboards.drawn, drawn.billboards.drawn + drawn.withheld};
    }
    return drawn;
}

PictureArea WindowLoop::arrange() {
    const Snapshot shown = player_.snapshot(overrides());
    const std::optional<Lesson>& lesson = shown.scene.lesson;
    PictureArea area =
        arrangeWindow(panel_, shown, editor_.source().showsImage || holdsOnlyEffects(shown.scene));
    // A lesson about the code opens with it, unless it would take the place of the lesson's own text.
    if (std::exchange(justOpened_, false) && lesson && lesson->control == Control::code &&
        !panel_.layout.compact) {
        panel_.showCode = true;
        area = arrangeWindow(panel_, shown, editor_.source().showsImage || holdsOnlyEffects(shown.scene));
    }
    area.stacked |= tour_.running();
    for (int* const margin : {&area.left, &area.right, &area.bottom}) {
        *margin = static_cast<int>(static_cast<float>(*margin) * pictureScale_);
    }
    return area;
}

void WindowLoop::record(const FrameInfo& drawn, double ms) {
    report_.addFrame(drawn, ms);
    std::shift_left(panel_.history.begin(), panel_.history.end(), 1);
    panel_.history.back() = {static_cast<float>(ms), static_cast<float>(drawn.billboards.prepareMs),
                             static_cast<float>(drawn.billboards.uploadedBytes),
                             drawn.activePane.settings.technique, usesTextbook(drawn.activePane.settings)};
    if (justOpened_) { // That frame was the old scene's, and included the loading.
        panel_.history = {};
    }
}

WindowLoop::WindowLoop(const Options& options, const billboard::GlLoader& offscreen)
    : window_(offscreen ? Window() : Window(options.size)),
      player_(offscreen ? offscreen : host::glLoader(),
              [this](const std::string& warning) { notify("warning: " + warning); }),
      editor_(
          player_, options, [this](const std::string& name, float share) { showProgress(name, share); },
          hasWindow() ? host::contentScale(window_.handle()) : 1.0F, draftFolder()) {
    if (hasWindow()) {
        host::showWindow(window_.handle(), builtinImage("icon").sheet->image);
    }
    for (const BuiltinScene& scene : builtinScenes()) {
        (scene.chapter.empty() ? panel_.scenes : panel_.lessons)
            .push_back({std::string(scene.name), std::string(scene.title), std::string(scene.chapter)});
    }
    offerDrafts();
    panel_.inBrowser = host::isBrowser();
    host::offerReport([this] { return report(); });
}

std::string WindowLoop::report() const {
    return report_.json(player_, controls_.shotsFired, overrides());
}

} // namespace lab
