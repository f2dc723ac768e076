#include "lab/commands/editor.hpp"

#include "lab/files/safe_file.hpp"
#include "lab/format/font_library.hpp"
#include "lab/format/image_scene.hpp"
#include "lab/format/scene_writer.hpp"
#include "lab/scene/sprites.hpp"

#include <algorithm>
#include <cmath>

namespace lab {

namespace fs = std::filesystem;
using billboard::detail::pathFromUtf8;

namespace {

/// Keeps what the user has changed in the window, unless the file has changed it too.
Scene merged(Scene edited, const OpenedScene& before, const Scene& live) {
    if (before.isImage) {
        Sprite sprite = edited.sprites.front();
        sprite.options = live.sprites.front().options;
        sprite.ownDelays = live.sprites.front().ownDelays;
        sprite.animation = live.sprites.front().animation;
        const float rate = live.billboards.front().billboard.frameRate;
        try {
            edited =
                imageScene(sprite, rate != 0.0F && !sprite.ownDelays ? std::optional(std::min(rate, 60.0F))
                                                                     : std::nullopt);
        } catch (const billboard::Error&) {
            sprite.options = {}; // The image has changed, and the layout no longer fits it.
            sprite.animation.clear();
            edited = imageScene(sprite);
        }
    }
    if (edited.camera == before.scene.camera) {
        edited.camera = live.camera;
        edited.observer = live.observer;
    }
    if (edited.render == before.scene.render || before.isImage) {
        edited.render = live.render;
    }
    if (edited.world.time == before.scene.world.time) {
        edited.world.time = live.world.time;
    }
    return edited;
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

void Editor::load(const std::string& name, const Options& overrides) {
    std::vector<fs::path> files;
    OpenedScene opened = openScene(name, files, progress_);
    opened.scene = withOptions(std::move(opened.scene), overrides);
    if (const bool builtIn = files.empty(); builtIn) {
        enlargePixelSizes(opened.scene, density_);
    }
    replace({name, opened, FileWatch(files)}, opened.scene);
    options_.scene = overrides.scene == name ? name : "";
}

void Editor::replace(Document document, Scene scene) {
    Fallback fallback{document_, player_.scene()};
    player_.show(std::move(scene));
    if (hasDrawn_ && !fallback_) {
        fallback_ = std::move(fallback);
    }
    document_ = std::move(document);
    sceneError().clear();
}

void Editor::reset() {
    player_.show(original());
}

void Editor::spritesEdited() {
    if (isImage()) {
        player_.show(merged(original(), document_.opened, player_.scene()));
    } else {
        player_.show(player_.scene());
    }
}

std::vector<std::string> Editor::replaceText(std::size_t index, Text text) {
    const auto label = std::make_shared<billboard::Label>(openFont(text.font).layOut(text.text, text.style));
    text.label = label;
    player_.scene().texts.at(index) = std::move(text);
    spritesEdited();
    return label->warnings;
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
    if (!document_.files.changed()) {
        return false;
    }
    reloadScene();
    return sceneError().empty();
}

void Editor::reloadScene() {
    std::vector<fs::path> files;
    try {
        OpenedScene opened = openScene(name(), files, progress_);
        opened.scene = withOptions(std::move(opened.scene), options_.scene == name() ? options_ : Options{});
        const bool sameSort = opened.isImage == isImage();
        replace({name(), opened, FileWatch(files)},
                sameSort ? merged(opened.scene, document_.opened, player_.scene()) : opened.scene);
    } catch (const std::exception& error) {
        sceneError() = messageOf(error);
        files.push_back(pathFromUtf8(name())); // An editor may have it away for a moment while it saves.
        document_.files = FileWatch(files);
    }
}

FrameInfo Editor::drawFrame(const FrameRequest& request) {
    try {
        const FrameInfo frame = player_.drawFrame(request);
        fallback_.reset();
        hasDrawn_ = true;
        return frame;
    } catch (const std::exception& error) {
        const auto* const known = dynamic_cast<const billboard::Error*>(&error);
        if (known != nullptr && known->code() == billboard::ErrorCode::shaderFailed) {
            shaderError() = messageOf(error);
            player_.view().loadShaders({});
        } else if (fallback_) {
            player_.show(fallback_->scene);
            sceneError() = name() + ": " + messageOf(error);
            document_ = std::move(fallback_->document);
            document_.files.changed();
            fallback_.reset();
        } else {
            throw;
        }
    }
    return player_.drawFrame(request);
}

bool Editor::save(const fs::path& file, bool replace) {
    if (std::error_code error; !replace && exists(fs::symlink_status(file, error))) {
        return false;
    }
    replaceFile(file, writeScene(player_.scene(), fs::absolute(file).parent_path()));
    return true;
}

} // namespace lab
