#pragma once

#include "lab/document/edits.hpp"
#include "lab/document/history.hpp"
#include "lab/files/file_watch.hpp"
#include "lab/format/open_scene.hpp"
#include "lab/options/options.hpp"
#include "lab/view/scene_player.hpp"

#include <utility>

namespace lab {

/// Owns the user's document, and keeps a player in step with it. Every change to it is a new version in the
/// history: an edit, a reset, a file that changed on disk, or another file. What throws has changed nothing.
///
/// Unsaved edits always have a draft on disk. Only saving or undoing them removes it, so they outlast
/// whatever replaces or closes the document, and a crash.
class Editor {
public:
    /// Throws if the options' scene or shaders are bad, since there is no good state yet.
    /// `density` is the screen's pixels for each that the built-in scenes were composed for. With no
    /// `draftFolder`, no drafts are kept.
    Editor(ScenePlayer& player, const Options& options, Progress progress = {}, float density = 1.0F,
           std::filesystem::path draftFolder = {});
    Editor(const Editor&) = delete;
    Editor& operator=(const Editor&) = delete;
    ~Editor();

    /// If the document that it replaces has unsaved edits, undo goes back to it. Opening a draft restores it.
    void open(const std::string& name);
    /// Goes back to the unsaved edits of a scene that was left, and returns whether it has any. It reads no
    /// file.
    bool returnTo(const std::string& name);

    /// Throws the cause if the result could not be saved and opened again, or the library refuses it.
    void apply(const Edit& edit);
    /// Call when the user lets go, so that the next edit is a step of its own.
    void endGesture();
    /// Brings the draft up to date. Call it now and then during a long gesture. If it cannot, draftError says
    /// why.
    void keepDraft();
    // These do nothing if there is no such step.
    void undo();
    void redo();
    /// Back to the document and the moment that were opened.
    void reset();

    /// Returns whether the document was replaced. A broken file leaves the last good state running, and its
    /// message in errors() until it is mended.
    bool reloadChangedFiles();

    /// If `draw` fails, goes back to the last version that drew, or to the built-in shaders, and calls it
    /// again.
    void drawOrRollBack(const std::function<void()>& draw);

    /// Writes the document, starting at the running moment; to a .zip, with its art. Returns false, writing
    /// nothing, if the file exists and is not to be replaced.
    bool save(const std::filesystem::path& file, bool replace);
    /// The same, but the edits still count as unsaved, and keep their draft.
    bool saveCopy(const std::filesystem::path& file, bool replace);

    [[nodiscard]] const Document& document() const { return *history_.current().document; }
    [[nodiscard]] const Source& source() const { return *history_.current().source; }
    [[nodiscard]] const History& history() const { return history_; }
    /// What is tried out in a built-in lesson does not count.
    [[nodiscard]] bool hasUnsavedEdits() const;
    [[nodiscard]] std::span<const std::string> errors() const { return errors_; }
    [[nodiscard]] const std::string& draftError() const { return draftError_; }
    /// What the last reading or edit had to say, once.
    std::string takeWarning() { return std::exchange(warning_, {}); }

private:
    struct State {
        History history;
        Moment now;
    };

    std::shared_ptr<Source> read(const std::string& name, const Options& overrides,
                                 std::vector<std::filesystem::path>& files);
    void load(const std::string& name, const Options& overrides);
    void replaceWith(History::Version version, const Moment& now);
    void moveTo(State next, Rebuild rebuild);
    void step(History next, Rebuild rebuild);
    std::shared_ptr<Source> readAgain(std::vector<std::filesystem::path>& files);
    Document withArtOf(const Source& fresh, std::vector<std::filesystem::path>& files);
    void reloadScene();
    [[nodiscard]] bool isOwnFile(const std::filesystem::path& file) const;
    /// Returns the file's text, or nothing if it exists and is not to be replaced.
    std::optional<std::string> write(const Document& written, const std::filesystem::path& file,
                                     bool replace) const;
    [[nodiscard]] Document atRunningMoment() const;
    std::string& sceneError() { return errors_[0]; }
    std::string& shaderError() { return errors_[1]; }

    ScenePlayer& player_;
    Options options_;
    Progress progress_;
    float density_;
    std::filesystem::path draftFolder_;
    std::uint64_t keptRevision_ = 0; ///< The last that a draft was written for.
    std::string draftError_;
    History history_;
    std::uint64_t revisions_ = 0;
    std::optional<State> lastDrawn_; ///< Until the version after it has drawn once.
    bool hasDrawn_ = false;
    FileWatch files_;
    FileWatch shaders_;
    std::array<std::string, 2> errors_;
    std::string warning_;
};

/// What went wrong, in words for a user.
std::string messageOf(const std::exception& error);

} // namespace lab
