// What the user asks of the window, by key, by mouse or in the panel.
#include "lab/commands/window_loop.hpp"

#include "lab/commands/folder_listing.hpp"
#include "lab/files/safe_file.hpp"
#include "lab/format/drafts.hpp"
#include "lab/format/scene_archive.hpp"
#include "lab/gpu/png.hpp"
#include "lab/platform/process.hpp"
#include "lab/ui/panel.hpp"
#include "support/io/named_files.hpp"
#include "support/standard.hpp"

#include <iostream>

namespace lab {
namespace {

std::string ageOf(const std::filesystem::path& file) {
    std::error_code gone;
    const auto written = last_write_time(file, gone);
    const auto minutes = gone ? 0
                              : std::chrono::duration_cast<std::chrono::minutes>(
                                    std::filesystem::file_time_type::clock::now() - written)
                                    .count();
    constexpr std::int64_t hour = 60;
    constexpr std::int64_t day = 24 * hour;
    return minutes < 2          ? "a moment ago"
           : minutes < 2 * hour ? std::to_string(minutes) + " minutes ago"
           : minutes < 2 * day  ? std::to_string(minutes / hour) + " hours ago"
                                : std::to_string(minutes / day) + " days ago";
}

} // namespace

Requests WindowLoop::applyInput(const Input& input, double seconds) {
    PlayerInput steering = input.steering;
    steering.sight = sightAt(std::span(lastDrawn_.panes).first(lastDrawn_.paneCount), aimedPixel(input));
    if (const Pane& outside = lastDrawn_.panes[0]; outside.outside) {
        const double pixelsPerPoint = lastDrawn_.size.x / std::max(double{panel_.layout.picture.high.x},
                                                                   double{panel_.layout.code.high.x});
        steering.eyeDrag = {outside, steering.drag * pixelsPerPoint *
                                         glm::dvec2(2.0 / outside.width, -2.0 / outside.height)};
    }
    if (steering.move != glm::dvec3(0.0) || steering.look + steering.drag != glm::dvec2(0.0) ||
        steering.push != 0.0) {
        tour_.turnBack();
    }
    controls_.steer(editor_.document(), player_.now(), steering, seconds, overrides(), player_.obstacles());
    const std::optional<Lesson>& lesson = editor_.document().lesson;
    if (input.technique && lesson && lesson->control != Control::technique &&
        lesson->secondControl != Control::technique && editor_.document().render.view != View::compare) {
        notify("This lesson needs its own technique. To change it all the same, open More.");
    } else if (Settings settings = editor_.document().render;
               input.technique && input.technique != settings.technique) {
        settings.technique = *input.technique;
        apply(editSettings("technique", settings));
    }
    if (Settings settings = editor_.document().render; input.view && input.view != settings.view) {
        settings.view = *input.view;
        apply(editSettings("view", settings));
    }
    tour_.advance(player_.snapshot(), seconds, aspectOf(lastDrawn_.activePane));
    panel_.visible ^= input.togglePanel;
    panel_.showHelp ^= input.toggleHelp;
    if (panel_.showHelp) {
        panel_.keyNames = movementKeyNames();
    }
    panel_.noticeSeconds -= seconds;
    if (const std::string warning = editor_.takeWarning(); !warning.empty()) {
        notify("warning: " + warning);
    }
    Requests requests{.open = input.dropped.empty()
                                  ? neighbourLesson(panel_, editor_.source().name, input.lessonSteps)
                                  : std::optional(input.dropped.front()),
                      .save = input.save,
                      .screenshot = input.screenshot,
                      .undoSteps = input.undoSteps};
    if (justReset_ && (input.undoSteps > 0 || input.undoWhileTyping)) {
        requests.undoSteps = 0;
        const auto [technique, file] = *justReset_;
        justReset_.reset();
        try {
            code_.resetOrUndoReset(technique, file);
        } catch (const std::exception& error) {
            refuse(messageOf(error));
        }
    }
    return requests;
}

glm::dvec2 WindowLoop::aimedPixel(const Input& input) const {
    return input.aim ? glm::dvec2(input.aim->x, 1.0 - input.aim->y) * glm::dvec2(lastDrawn_.size)
                     : centreOf(lastDrawn_.activePane);
}

void WindowLoop::watchFiles(double seconds) {
    constexpr double secondsBetweenChecks = 0.25;
    sinceFileCheck_ += seconds;
    if (sinceFileCheck_ >= secondsBetweenChecks) {
        sinceFileCheck_ = 0.0;
        editor_.keepDraft();
        if (const std::string& error = editor_.draftError();
            std::exchange(shownDraftError_, error) != error) {
            refuse(error);
        }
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
    changeCode(requests);
    if (requests.pickFiles && !host::isBrowser()) { // There the button is the page's own.
        std::error_code gone;
        browseTo(is_directory(billboard::detail::pathFromUtf8(lastFolder_), gone) ? lastFolder_ : ".");
    }
    if (requests.browseTo) {
        browseTo(*requests.browseTo);
    }
    if (requests.discardDraft) {
        std::filesystem::remove(billboard::detail::pathFromUtf8(*requests.discardDraft));
        std::erase_if(panel_.drafts,
                      [&](const DraftEntry& draft) { return draft.file == *requests.discardDraft; });
    }
    changeDocument(requests);
    if (requests.save || requests.replaceFile) {
        save(requests.replaceFile);
    }
}

void WindowLoop::changeCode(const Requests& requests) {
    const billboard::Technique technique = editor_.document().render.technique;
    if (requests.compileTextbook) {
        justReset_.reset();
        code_.update(technique);
    }
    if (const std::optional<Lesson>& lesson = editor_.document().lesson; lesson && requests.applyLessonEdit) {
        justReset_.reset();
        code_.insertLine(editor_.source().original->render.technique, lesson->edit);
    }
    if (const std::optional<std::size_t> file = requests.resetCodeFile) {
        code_.resetOrUndoReset(technique, *file);
        const bool wasReset = code_.shown(player_.snapshot()).files.at(*file).wasReset;
        justReset_ = wasReset ? std::optional(std::pair(technique, *file)) : std::nullopt;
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
        return refuse("Cannot change " + edit.name + ": " + messageOf(error));
    }
    justReset_.reset();
    if (panel_.refusal != shownDraftError_) {
        panel_.refusal.clear();
    }
    if (edit.rebuild != Rebuild::nothing) {
        clearSelection();
    }
}

void WindowLoop::save(bool replace) {
    using billboard::detail::toUtf8;
    std::filesystem::path file =
        billboard::detail::pathFromUtf8(panel_.savePath.empty() ? PanelState{}.savePath : panel_.savePath);
    const bool hasExtension = isArchiveFile(file) || billboard::detail::lowerExtension(file) == ".toml";
    file += hasExtension || panel_.savePath == editor_.source().name ? "" : ".toml";
    // A scene file could not find its art again.
    if ((host::isBrowser() || !editor_.source().unpackedIn.empty()) && namesFiles(editor_.document())) {
        file.replace_extension(".zip");
    }
    panel_.savePath = toUtf8(file);
    // A page never learns whether its download was kept.
    panel_.askToReplace =
        !(host::isBrowser() ? editor_.saveCopy(file, replace) : editor_.save(file, replace));
    if (panel_.askToReplace) {
        panel_.replacingLosesComments = fileHasComments(file);
        panel_.otherSavePath = toUtf8(unusedName(file.parent_path() / file.stem(), toUtf8(file.extension())));
    } else {
        panel_.refusal.clear();
        notify(host::deliver(file) +
               (usesTextbook(editor_.document().render)
                    ? "\nShader edits are not in that file. The lab keeps them, and Copy copies them."
                    : ""));
    }
}

void WindowLoop::browseTo(const std::string& name) {
    const std::filesystem::path path = billboard::detail::pathFromUtf8(name);
    if (std::error_code error; is_directory(path, error)) {
        lastFolder_ = panel_.browsing.emplace(listFolder(path)).folder;
    } else {
        panel_.browsing.reset();
        open(name);
    }
}

void WindowLoop::open(const std::string& name) {
    const bool wasLesson = editor_.document().lesson.has_value();
    const std::string unsaved = editor_.hasUnsavedEdits() ? editor_.source().name : "";
    // A browser's files never change, so its Back can show a scene as it was left.
    if (!host::isBrowser() || !editor_.returnTo(name)) {
        editor_.open(name);
    }
    // The code pane belongs to the lesson that it was opened for.
    panel_.showCode &= !wasLesson && !editor_.document().lesson;
    justOpened_ = true;
    tour_ = {};
    clearSelection();
    panel_.browsing.reset();
    justReset_.reset();
    panel_.paused = false;
    panel_.noticeSeconds = 0.0;
    panel_.refusal.clear();
    std::erase_if(panel_.drafts, [&](const DraftEntry& draft) { return draft.file == name; });
    if (!unsaved.empty()) {
        const std::string warning = editor_.takeWarning(); // It would take this notice's place.
        notify("Your unsaved changes to " + unsaved + " are kept. Undo goes back to them." +
               (warning.empty() ? "" : "\nwarning: " + warning));
    }
}

void WindowLoop::offerDrafts() {
    using billboard::detail::toUtf8;
    for (const Draft& draft : listDrafts(draftFolder())) {
        if (draft.file != editor_.source().draft) {
            const std::string of = toUtf8(billboard::detail::pathFromUtf8(draft.of).filename());
            panel_.drafts.push_back({toUtf8(draft.file), of + ", " + ageOf(draft.file)});
        }
    }
}

void WindowLoop::sayWhatIsUnsaved() {
    editor_.keepDraft();
    if (!editor_.draftError().empty()) {
        std::cerr << editor_.draftError() << '\n';
    } else if (editor_.hasUnsavedEdits()) {
        std::cerr << "Your unsaved changes are kept, and will be offered at the next start.\n";
    }
}

/// A bake holds up the frames, so it draws its own.
void WindowLoop::showProgress(const std::string& name, float share) {
    constexpr std::chrono::milliseconds delay{400};
    if (interrupted()) {
        throw std::runtime_error(name + ": the bake was interrupted");
    }
    if (const glm::ivec2 size = hasWindow() ? host::drawableSize(window_.handle()) : glm::ivec2(0);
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
    panel_.typedEdits.clear();
    panel_.measurement.cancel();
}

void WindowLoop::notify(const std::string& message) {
    constexpr double noticeSeconds = 8.0;
    if (host::forUser(message) != panel_.notice ||
        panel_.noticeSeconds <= 0.0) { // A drag may warn in every frame.
        std::cerr << message << '\n';
    }
    panel_.notice = host::forUser(message);
    panel_.noticeSeconds = noticeSeconds;
}

void WindowLoop::refuse(const std::string& cause) {
    // An empty cause is a bake whose progress the page shows.
    if (const std::string shown = host::forUser(cause);
        std::exchange(panel_.refusal, shown) != shown && !shown.empty()) {
        std::cerr << shown << '\n';
    }
}

} // namespace lab
