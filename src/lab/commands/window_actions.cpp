// What the user asks of the window, by key, by mouse or in the panel.
#include "lab/commands/window_loop.hpp"

#include "lab/files/safe_file.hpp"
#include "lab/gpu/png.hpp"
#include "lab/platform/process.hpp"
#include "lab/ui/panel.hpp"
#include "support/standard.hpp"

#include <iostream>

namespace lab {

Requests WindowLoop::applyInput(const Input& input, double seconds) {
    const PlayerInput& steering = input.steering;
    if (steering.move != glm::dvec3(0.0) || steering.look + steering.drag != glm::dvec2(0.0) ||
        steering.push != 0.0) {
        tour_.turnBack();
    }
    controls_.steer(editor_.document(), player_.now(), steering, seconds, overrides());
    if (Settings settings = editor_.document().render;
        input.technique && input.technique != settings.technique) {
        settings.technique = *input.technique;
        apply(editSettings("technique", settings));
    }
    tour_.advance(player_.snapshot(), seconds);
    panel_.visible ^= input.togglePanel;
    panel_.showHelp ^= input.toggleHelp;
    if (panel_.showHelp) {
        panel_.keyNames = movementKeyNames();
    }
    panel_.noticeSeconds -= seconds;
    if (const std::string warning = editor_.takeWarning(); !warning.empty()) {
        notify("warning: " + warning);
    }
    return {.open = input.dropped.empty() ? neighbourLesson(panel_, editor_.source().name, input.lessonSteps)
                                          : std::optional(input.dropped.front()),
            .screenshot = input.screenshot,
            .undoSteps = input.undoSteps};
}

void WindowLoop::watchFiles(double seconds) {
    constexpr double secondsBetweenChecks = 0.25;
    sinceFileCheck_ += seconds;
    if (sinceFileCheck_ >= secondsBetweenChecks) {
        sinceFileCheck_ = 0.0;
        if (editor_.reloadChangedFiles()) {
            tour_ = {};
            clearSelection();
        }
    }
}

void WindowLoop::handleRequests(const Requests& requests, glm::ivec2 size) {
    if (requests.screenshot) {
        const std::filesystem::path file = unusedName("billboard-lab", ".png");
        savePng(readPixels(player_.gl(), size), file);
        notify(host::deliver(file));
    }
    if (requests.compileTextbook) {
        code_.compile(editor_.document().render.technique);
    }
    if (const std::optional<Lesson>& lesson = editor_.document().lesson; lesson && requests.applyLessonEdit) {
        code_.insertLine(editor_.document().render.technique, lesson->edit);
    }
    if (requests.pickFiles) {
        host::pickFiles();
    }
    changeDocument(requests);
    if (requests.save || requests.replaceFile) {
        save(requests.replaceFile);
    }
}

void WindowLoop::changeDocument(const Requests& requests) {
    for (const Edit& edit : requests.edits) {
        apply(edit);
    }
    if (!panel_.holdsControl) {
        editor_.endGesture();
    }
    if (requests.open) {
        open(*requests.open);
    } else if (requests.reset) {
        editor_.reset();
    } else if (requests.undoSteps != 0) {
        const bool undoes = requests.undoSteps > 0;
        for (int i = 0; i < std::abs(requests.undoSteps); ++i) {
            const History::Version* const version =
                undoes ? editor_.history().toUndo() : editor_.history().toRedo();
            const std::string done = version == nullptr
                                         ? std::string("Nothing to ") + (undoes ? "undo." : "redo.")
                                         : (undoes ? "Undone: " : "Redone: ") + version->madeBy;
            undoes ? editor_.undo() : editor_.redo();
            notify(done);
        }
    } else {
        return;
    }
    tour_ = {};
    clearSelection();
}

void WindowLoop::apply(const Edit& edit) {
    try {
        editor_.apply(edit);
    } catch (const std::exception& error) {
        return notify("Cannot change " + edit.name + ": " + messageOf(error));
    }
    if (edit.rebuild != Rebuild::nothing) {
        clearSelection();
    }
}

void WindowLoop::save(bool replace) {
    using billboard::detail::toUtf8;
    std::filesystem::path file =
        billboard::detail::pathFromUtf8(panel_.savePath.empty() ? PanelState{}.savePath : panel_.savePath);
    file += file.has_extension() ? "" : ".toml";
    panel_.savePath = toUtf8(file);
    panel_.askToReplace = !editor_.save(file, replace);
    if (panel_.askToReplace) {
        panel_.replacingLosesComments = fileHasComments(file);
        panel_.otherSavePath = toUtf8(unusedName(file.parent_path() / file.stem(), ".toml"));
    } else {
        notify(host::deliver(file));
    }
}

void WindowLoop::open(const std::string& name) {
    const bool wasLesson = editor_.document().lesson.has_value();
    const std::string unsaved = editor_.hasUnsavedEdits() ? editor_.source().name : "";
    editor_.open(name);
    // The code pane belongs to the lesson that it was opened for.
    panel_.showCode &= !wasLesson && !editor_.document().lesson;
    justOpened_ = true;
    if (!unsaved.empty()) {
        notify("Your changes to " + unsaved + " are not saved. Undo goes back to them.");
    }
}

void WindowLoop::publishAddress() const {
    const std::string& name = editor_.source().name;
    const bool builtin = ranges::count(panel_.lessons, name, &SceneEntry::name) +
                             ranges::count(panel_.scenes, name, &SceneEntry::name) >
                         0;
    const Settings& settings = editor_.document().render;
    host::publish(builtin ? name.c_str() : "", nameOf(settings.technique), nameOf(settings.view));
}

/// A bake holds up the frames, so it draws its own.
void WindowLoop::showProgress(const std::string& name, float share) {
    constexpr std::chrono::milliseconds delay{400};
    if (interrupted()) {
        throw std::runtime_error(name + ": the bake was interrupted");
    }
    if (const glm::ivec2 size = host::drawableSize(window_.handle());
        size.x > 0 && Clock::now() - lastFrame_ > delay && hasPicture_) {
        player_.view().picture().copyToWindow(size);
        gui_.beginFrame(size, true);
        drawProgress(panel_.layout, name, share);
        Gui::endFrame();
        host::present(window_.handle(), false);
    }
}

void WindowLoop::clearSelection() {
    panel_.inspectedTag = 0;
    panel_.measurement.cancel();
}

void WindowLoop::notify(const std::string& message) {
    constexpr double noticeSeconds = 8.0;
    if (message.empty()) { // The page shows a bake's progress itself.
        return;
    }
    if (message != panel_.notice || panel_.noticeSeconds <= 0.0) { // A drag may be refused in every frame.
        std::cerr << message << '\n';
    }
    panel_.notice = message;
    panel_.noticeSeconds = noticeSeconds;
}

} // namespace lab
