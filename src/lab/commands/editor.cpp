#include "lab/commands/editor.hpp"

#include "lab/files/safe_file.hpp"
#include "lab/format/document_check.hpp"
#include "lab/format/scene_writer.hpp"

#include <algorithm>
#include <cmath>

namespace lab {

namespace fs = std::filesystem;
using billboard::detail::pathFromUtf8;

namespace {

/// The same document with the art's new pixels. If they no longer hold the user's frames, only the frames
/// start afresh.
Document withNewArt(Document document, const Sprite& fresh) {
    Sprite sprite = document.sprites.front();
    sprite.image = fresh.image;
    sprite.model = fresh.model;
    const std::optional<float> rate = artFrameRate(document);
    try {
        editArt({}, sprite, rate).change(document);
    } catch (const billboard::Error& error) {
        billboard::SpriteOptions& options = sprite.options;
        options.frames = fresh.options.frames;
        options.margin = options.spacing = glm::ivec2(0);
        options.firstFrame = options.frameCount = 0;
        options.directions = 1;
        sprite.animation = fresh.animation;
        editArt({}, sprite, rate).change(document);
        document.warnings = {std::string(error.what()) +
                             ", so its frames were reset. Undo brings back the old picture"};
    }
    return document;
}

/// Trying another technique or view can be undone, but is no work to lose.
bool onlyViewDiffers(Settings after, const Settings& before) {
    const bool differs = after != before;
    after.technique = before.technique;
    after.view = before.view;
    after.code = before.code;
    after.quality = before.quality;
    after.outlineQuads = before.outlineQuads;
    return differs && after == before;
}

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

Editor::Editor(ScenePlayer& player, const Options& options, Progress progress, float density)
    : player_(player), options_(options), progress_(std::move(progress)), density_(density) {
    if (!options.shaderDirectory.empty()) {
        shaders_ = FileWatch({pathFromUtf8(options.shaderDirectory)});
        player_.view().loadShaders(pathFromUtf8(options.shaderDirectory));
    }
    load(options.scene, options);
}

void Editor::open(const std::string& name) {
    load(name, {}); // A lesson sets its own technique and view.
}

std::shared_ptr<Source> Editor::read(const std::string& name, const Options& overrides,
                                     std::vector<fs::path>& files) {
    OpenedScene opened = openScene(name, files, progress_);
    Document document = withOptions(std::move(opened.document), overrides);
    if (const bool builtIn = files.empty(); builtIn) {
        enlargePixelSizes(document, density_);
    }
    warning_ = opened.warning;
    const auto original = std::make_shared<const Document>(std::move(document));
    ++revisions_;
    return std::make_shared<Source>(
        Source{name, opened.isImage, files, original, original, revisions_, revisions_, original->start});
}

void Editor::load(const std::string& name, const Options& overrides) {
    std::vector<fs::path> files;
    const std::shared_ptr<Source> source = read(name, overrides, files);
    History next = history_;
    if (!next.empty() && !hasUnsavedEdits()) {
        next.dropCurrentSource();
    }
    next.add({source->original, source, source->savedRevision, "opening " + name});
    next.endGesture();
    moveTo({std::move(next), source->original->start}, Rebuild::spritesAndBillboards);
    options_.scene = overrides.scene == name ? name : "";
}

void Editor::moveTo(State next, Rebuild rebuild) {
    const History::Version& version = next.history.current();
    player_.update(version.document, rebuild);
    if (hasDrawn_ && !lastDrawn_) {
        lastDrawn_ = {history_, player_.now()};
    }
    if (history_.empty() || version.source != history_.current().source) {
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
    const bool builtInLesson = source().files.empty() && document().lesson;
    return !builtInLesson && source().savedRevision != history_.current().revision;
}

bool Editor::reloadChangedFiles() {
    if (shaders_.changed()) {
        try {
            player_.view().loadShaders(pathFromUtf8(options_.shaderDirectory));
            shaderError().clear();
        } catch (const std::exception& error) {
            shaderError() = messageOf(error);
        }
    }
    if (!files_.changed()) {
        return false;
    }
    reloadScene();
    return sceneError().empty();
}

// What the user has changed in the window is kept, as far as it can be told from what the file has changed.
void Editor::reloadScene() {
    const std::string name = source().name;
    std::vector<fs::path> files;
    try {
        const std::shared_ptr<Source> fresh =
            read(name, options_.scene == name ? options_ : Options{}, files);
        const bool isArt = fresh->isImage && source().isImage;
        Document merged = *fresh->original;
        if (isArt) {
            Document edited = document();
            edited.warnings.clear();
            merged = withNewArt(std::move(edited), merged.sprites.front());
            warning_ = merged.warnings.empty() ? warning_ : merged.warnings.front();
        } else if (merged.render == source().onDisk->render) {
            merged.render = document().render;
        }
        Moment now = player_.now();
        followChange(source().onDisk->start, fresh->original->start, now);

        const auto version = std::make_shared<const Document>(std::move(merged));
        History next = history_;
        const bool unsaved = hasUnsavedEdits();
        if (!unsaved) {
            next.dropCurrentSource();
        }
        next.add({version, fresh, unsaved ? ++revisions_ : fresh->savedRevision, "reloading " + name});
        next.endGesture();
        moveTo({std::move(next), std::move(now)}, Rebuild::spritesAndBillboards);
    } catch (const std::exception& error) {
        sceneError() = messageOf(error);
        files.push_back(pathFromUtf8(name)); // An editor may have it away for a moment while it saves.
        files_ = FileWatch(files);
    }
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

bool Editor::save(const fs::path& file, bool replace) {
    std::error_code error;
    const bool isOwnFile = !source().isImage && equivalent(file, pathFromUtf8(source().name), error);
    if (!isOwnFile) {
        refuseToReplace(file, source().files, "a file that this scene needs");
    }
    if (!replace && exists(fs::symlink_status(file, error))) {
        return false;
    }
    Document saved = document();
    saved.start = player_.now();
    const auto written = std::make_shared<const Document>(checked(std::move(saved)));
    replaceFile(file, writeScene(*written, fs::absolute(file).parent_path()));

    Source& own = *history_.current().source;
    own.savedRevision = history_.current().revision;
    if (isOwnFile) { // There is nothing to reload.
        own.onDisk = written;
        files_ = FileWatch(own.files);
        sceneError().clear();
    }
    return true;
}

} // namespace lab
