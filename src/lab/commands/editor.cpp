#include "lab/commands/editor.hpp"

#include "lab/files/input_error.hpp"
#include "lab/format/document_check.hpp"
#include "lab/format/drafts.hpp"
#include "lab/format/image_scene.hpp"
#include "support/io/files.hpp"

#include <algorithm>
#include <cmath>

namespace lab {

namespace fs = std::filesystem;
using billboard::detail::pathFromUtf8;

namespace {

/// Sizes in pixels mean the screen's own, which on a phone would make labels too small to read.
void enlargePixelSizes(Scene& scene, float density) {
    const float factor = std::max(std::floor(density), 1.0F); // Whole, so that markers can still snap.
    for (Placement& single : scene.billboards) {
        single.billboard.size *= single.billboard.sizeUnit == billboard::SizeUnit::pixels ? factor : 1.0F;
    }
    for (Text& label : scene.texts) {
        label.size *= label.billboard.sizeUnit == billboard::SizeUnit::pixels ? factor : 1.0F;
    }
}

} // namespace

std::string messageOf(const std::exception& error) {
    return dynamic_cast<const std::bad_alloc*>(&error) != nullptr ? "out of memory" : error.what();
}

Editor::Editor(ScenePlayer& player, const Options& options, Progress progress, float density,
               fs::path draftFolder)
    : player_(player), options_(options), progress_(std::move(progress)), density_(density),
      draftFolder_(std::move(draftFolder)) {
    if (!options.shaderDirectory.empty()) {
        shaders_ = FileWatch({pathFromUtf8(options.shaderDirectory)});
        player_.view().loadShaders(pathFromUtf8(options.shaderDirectory));
    }
    load(options.scene, options);
}

Editor::~Editor() {
    keptRevision_ = 0; // Another running lab may have discarded the draft.
    keepDraft();
}

void Editor::open(const std::string& name) {
    load(name, {}); // A lesson sets its own technique and view.
}

std::shared_ptr<Source> Editor::read(const std::string& name, const Options& overrides,
                                     std::vector<fs::path>& files) {
    OpenedScene opened = openScene(name, files, progress_);
    if (opened.isEmpty && !history_.empty()) {
        throw inputError(name + ": the file is empty");
    }
    Source source{.name = name,
                  .isImage = opened.isImage,
                  .isBuiltIn = files.empty(),
                  .files = files,
                  .textHash = opened.textHash,
                  .unpackedIn = opened.unpackedIn};
    Document document = withOptions(std::move(opened.document), overrides);
    if (source.isBuiltIn) {
        enlargePixelSizes(document, density_);
        source.name = opened.builtinName.empty() ? name : opened.builtinName;
    }
    warning_ = opened.warning;
    source.leftAt = document.start;
    source.original = source.onDisk = std::make_shared<const Document>(std::move(document));
    source.originalRevision = source.savedRevision = ++revisions_;
    if (const std::optional<Draft> draft = findDraft(draftFolder_, pathFromUtf8(name))) {
        source.name = draft->of;
        source.isImage = draft->kind == Draft::Kind::art;
        source.isRestored = true;
        source.savedRevision = 0;
        source.draft = draft->file;
        std::erase(source.files, pathFromUtf8(name));
    }
    const bool hasOneSprite = source.original->sprites.size() == 1 && !source.original->billboards.empty();
    source.showsImage = (source.isImage && hasOneSprite) || isImageScene(*source.original);
    return std::make_shared<Source>(std::move(source));
}

void Editor::load(const std::string& name, const Options& overrides) {
    std::vector<fs::path> files;
    const std::shared_ptr<Source> source = read(name, overrides, files);
    replaceWith({source->original, source, source->originalRevision, "opening " + source->name},
                source->original->start);
    options_.scene = overrides.scene == name ? name : "";
}

bool Editor::returnTo(const std::string& name) {
    const History::Version* const left = history_.latestOf(name);
    if (left == nullptr || name == source().name || left->revision == left->source->savedRevision) {
        return false;
    }
    replaceWith({left->document, left->source, left->revision, "opening " + name}, left->source->leftAt);
    return true;
}

void Editor::replaceWith(History::Version version, const Moment& now) {
    History next = history_;
    if (!next.empty() && !hasUnsavedEdits()) {
        next.dropCurrentSource();
    }
    if (next.empty() || next.current().document != version.document) {
        next.add(std::move(version));
    }
    next.endGesture();
    moveTo({std::move(next), now}, Rebuild::spritesAndBillboards);
}

void Editor::moveTo(State next, Rebuild rebuild) {
    const History::Version& version = next.history.current();
    const bool leavesSource = history_.empty() || version.source != history_.current().source;
    if (leavesSource) {
        keepDraft();
    }
    player_.update(version.document, rebuild);
    if (hasDrawn_ && !lastDrawn_) {
        lastDrawn_ = {history_, player_.now()};
    }
    if (leavesSource) {
        if (!history_.empty()) {
            history_.current().source->leftAt = player_.now();
        }
        files_ = FileWatch(version.source->files);
        sceneError().clear();
    }
    history_ = std::move(next.history);
    player_.now() = std::move(next.now);
}

/// To a neighbouring version. The clock and the camera run on, unless it is another file's.
void Editor::step(History next, Rebuild rebuild) {
    const History::Version& version = next.current();
    Moment now = player_.now();
    if (version.source->name == source().name) {
        followChange(document().start, version.document->start, now);
    } else {
        now = version.source->leftAt;
    }
    moveTo({std::move(next), std::move(now)}, rebuild);
}

void Editor::apply(const Edit& edit) {
    Document draft = document();
    draft.warnings.clear();
    edit.change(draft);
    const std::uint64_t revision =
        onlyViewDiffers(draft.render, document().render) ? history_.current().revision : ++revisions_;
    History next = history_;
    next.add({std::make_shared<const Document>(checked(std::move(draft))), history_.current().source,
              revision, edit.name, edit.rebuild});
    step(std::move(next), edit.rebuild);
    for (const std::string& warning : document().warnings) {
        warning_ += (warning_.empty() ? "" : "\n") + warning;
    }
}

void Editor::endGesture() {
    history_.endGesture();
    keepDraft();
}

void Editor::undo() {
    if (const History::Version* const undone = history_.toUndo()) {
        History next = history_;
        next.undo();
        step(std::move(next), undone->rebuild);
    }
}

void Editor::redo() {
    if (const History::Version* const redone = history_.toRedo()) {
        History next = history_;
        next.redo();
        step(std::move(next), redone->rebuild);
    }
}

void Editor::reset() {
    History next = history_;
    if (&document() != source().original.get()) {
        next.add({source().original, history_.current().source, source().originalRevision, "reset"});
        next.endGesture();
    }
    moveTo({std::move(next), source().original->start}, Rebuild::spritesAndBillboards);
}

bool Editor::hasUnsavedEdits() const {
    const bool builtInLesson = source().isBuiltIn && document().lesson;
    return !builtInLesson && source().savedRevision != history_.current().revision;
}

void Editor::drawOrRollBack(const std::function<void()>& draw) {
    try {
        draw();
        lastDrawn_.reset();
        hasDrawn_ = true;
        return;
    } catch (const std::exception& error) {
        const auto* const known = dynamic_cast<const billboard::Error*>(&error);
        if (known != nullptr && known->code() == billboard::ErrorCode::shaderFailed) {
            shaderError() = messageOf(error);
            player_.view().loadShaders({});
        } else if (lastDrawn_) {
            const std::string message = source().name + ": " + messageOf(error);
            moveTo(*lastDrawn_, Rebuild::spritesAndBillboards);
            lastDrawn_.reset();
            sceneError() = message;
        } else {
            throw;
        }
    }
    draw();
}

} // namespace lab
