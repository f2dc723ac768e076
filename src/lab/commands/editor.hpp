#pragma once

#include "lab/commands/options.hpp"
#include "lab/files/file_watch.hpp"
#include "lab/format/open_scene.hpp"
#include "lab/view/scene_player.hpp"

#include <utility>

namespace lab {

/// Keeps a player in step with the user's files. A broken edit leaves the last good state running,
/// and its message in errors() until it is mended.
class Editor {
public:
    /// Throws if the options' scene or shaders are bad, since there is no good state yet.
    /// `density` is the screen's pixels for each that the built-in scenes were composed for.
    Editor(ScenePlayer& player, const Options& options, Progress progress = {}, float density = 1.0F);

    /// Throws, changing nothing, if it cannot be opened.
    void open(const std::string& name);

    /// Back to the scene as it was opened.
    void reset();

    /// Call after editing the scene's sprites.
    void spritesEdited();

    /// Lays the text out again, and returns its warnings. Throws, changing nothing, if that fails.
    std::vector<std::string> replaceText(std::size_t index, Text text);

    /// Returns whether the scene was replaced.
    bool reloadChangedFiles();

    /// If the frame fails, goes back to the last scene that drew, or to the built-in shaders.
    FrameInfo drawFrame(const FrameRequest& request);

    /// Returns false, writing nothing, if the file exists and is not to be replaced. Throws if writing fails.
    bool save(const std::filesystem::path& file, bool replace);

    [[nodiscard]] const std::string& name() const { return document_.name; }
    [[nodiscard]] const Scene& original() const { return document_.opened.scene; }
    [[nodiscard]] bool isImage() const { return document_.opened.isImage; }
    [[nodiscard]] std::span<const std::string> errors() const { return errors_; }
    /// What the scene last opened should be told, once.
    std::string takeWarning() { return std::exchange(document_.opened.warning, {}); }

private:
    struct Document {
        std::string name;
        OpenedScene opened;
        FileWatch files;
    };
    struct Fallback {
        Document document;
        Scene scene;
    };

    void load(const std::string& name, const Options& overrides);
    void replace(Document document, Scene scene);
    void reloadScene();
    std::string& sceneError() { return errors_[0]; }
    std::string& shaderError() { return errors_[1]; }

    ScenePlayer& player_;
    Options options_;
    Progress progress_;
    float density_;
    Document document_;
    std::optional<Fallback> fallback_; ///< Until the new scene has drawn once.
    bool hasDrawn_ = false;
    FileWatch shaders_;
    std::array<std::string, 2> errors_;
};

/// What went wrong, in words for a user.
std::string messageOf(const std::exception& error);

} // namespace lab
