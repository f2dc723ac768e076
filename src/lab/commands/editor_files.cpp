// The editor's dealings with files: reloading, saving and drafts.
#include "lab/commands/editor.hpp"

#include "lab/files/input_error.hpp"
#include "lab/files/safe_file.hpp"
#include "lab/format/document_check.hpp"
#include "lab/format/drafts.hpp"
#include "lab/format/scene_archive.hpp"
#include "lab/format/scene_writer.hpp"
#include "support/io/files.hpp"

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

} // namespace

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

std::shared_ptr<Source> Editor::readAgain(std::vector<fs::path>& files) {
    const std::string& name = source().name;
    if (!source().isRestored) {
        return read(name, options_.scene == name ? options_ : Options{}, files);
    }
    auto fresh = std::make_shared<Source>(source());
    fresh->original = fresh->onDisk =
        std::make_shared<const Document>(withArtReadAgain(*fresh->original, name, files, progress_));
    fresh->files = files;
    return fresh;
}

Document Editor::withArtOf(const Source& fresh, std::vector<fs::path>& files) {
    if (&document() == source().original.get()) {
        return *fresh.original;
    }
    if (!source().isImage || !source().showsImage || document().billboards.empty()) {
        return withArtReadAgain(document(), source().name, files, progress_);
    }
    Document edited = document();
    edited.warnings.clear();
    edited = withNewArt(std::move(edited), fresh.original->sprites.front());
    warning_ = edited.warnings.empty() ? warning_ : edited.warnings.front();
    return edited;
}

// New art changes only pixels. A new scene file replaces the tables, and the settings too if it changes them.
void Editor::reloadScene() {
    const std::string name = source().name;
    std::vector<fs::path> files;
    try {
        const std::shared_ptr<Source> fresh = readAgain(files);
        const bool onlyArt = fresh->isImage == source().isImage && fresh->textHash == source().textHash;
        Document merged = onlyArt ? withArtOf(*fresh, files) : *fresh->original;
        const Settings& inFile = fresh->original->render;
        if (!onlyArt && inFile == source().onDisk->render) {
            merged.render = document().render;
        }
        Moment now = player_.now();
        followChange(source().onDisk->start, fresh->original->start, now);

        const bool unsaved = hasUnsavedEdits();
        const bool carriesEdits =
            unsaved && (onlyArt || (merged.render != inFile && !onlyViewDiffers(merged.render, inFile)));
        keepDraft();
        fresh->draft = onlyArt ? source().draft : fs::path();
        replaceWith({std::make_shared<const Document>(std::move(merged)), fresh,
                     carriesEdits ? ++revisions_ : fresh->savedRevision, "reloading " + name},
                    now);
        if (unsaved && !onlyArt) {
            warning_ += (warning_.empty() ? "" : "\n") + name +
                        " has changed on disk. Undo goes back to your unsaved changes.";
        }
    } catch (const std::exception& error) {
        sceneError() = messageOf(error);
        // Those that were not reached stay watched, and an editor may have one away while it saves.
        files.insert(files.end(), source().files.begin(), source().files.end());
        files_ = FileWatch(files);
    }
}

Document Editor::atRunningMoment() const {
    Document copy = document();
    copy.start = player_.now();
    return checked(std::move(copy));
}

bool Editor::isOwnFile(const fs::path& file) const {
    std::error_code error;
    return !source().isImage && equivalent(file, pathFromUtf8(source().name), error);
}

std::optional<std::string> Editor::write(const Document& written, const fs::path& file, bool replace) const {
    if (!isOwnFile(file)) {
        refuseToReplace(file, source().files, "a file that this scene needs");
    }
    if (!isArchiveFile(file) && !source().unpackedIn.empty() && namesFiles(document())) {
        throw inputError("this scene's art is inside " + source().name +
                         ": save it as a .zip, or unpack that");
    }
    if (std::error_code error; !replace && exists(fs::symlink_status(file, error))) {
        return std::nullopt;
    }
    std::string text = isArchiveFile(file) ? writeSceneArchive(written)
                                           : writeScene(written, fs::absolute(file).parent_path());
    replaceFile(file, text);
    return text;
}

bool Editor::saveCopy(const fs::path& file, bool replace) {
    return write(atRunningMoment(), file, replace).has_value();
}

bool Editor::save(const fs::path& file, bool replace) {
    const bool overOwnFile = isOwnFile(file);
    const auto written = std::make_shared<const Document>(atRunningMoment());
    const std::optional<std::string> text = write(*written, file, replace);
    if (!text) {
        return false;
    }
    Source& own = *history_.current().source;
    own.savedRevision = history_.current().revision;
    if (overOwnFile) { // There is nothing to reload.
        if (std::exchange(own.isRestored, false)) {
            own.files.push_back(file);
        }
        own.onDisk = written;
        own.textHash = std::hash<std::string_view>()(*text);
        files_ = FileWatch(own.files);
        sceneError().clear();
    }
    keepDraft();
    return true;
}

void Editor::keepDraft() {
    if (history_.empty() || draftFolder_.empty()) {
        return;
    }
    Source& own = *history_.current().source;
    if (!hasUnsavedEdits()) {
        keptRevision_ = 0;
        draftError_.clear();
        if (std::error_code ignored; !own.draft.empty()) {
            fs::remove(std::exchange(own.draft, {}), ignored);
        }
    } else if (std::exchange(keptRevision_, history_.current().revision) != history_.current().revision) {
        try {
            own.draft = own.draft.empty() ? newDraftFile(draftFolder_) : own.draft;
            const bool isPath = !own.isBuiltIn && !own.isRestored;
            writeDraft(
                {own.draft,
                 isPath ? billboard::detail::toUtf8(fs::absolute(pathFromUtf8(own.name)).lexically_normal())
                        : own.name,
                 own.isImage              ? Draft::Kind::art
                 : own.unpackedIn.empty() ? Draft::Kind::scene
                                          : Draft::Kind::archive},
                atRunningMoment(), own.unpackedIn);
            draftError_.clear();
        } catch (const std::exception& error) {
            draftError_ = "Your changes will be lost unless you save them, since no copy can be kept: " +
                          messageOf(error);
        }
    }
}

} // namespace lab
