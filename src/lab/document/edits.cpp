#include "lab/document/edits.hpp"

#include "lab/format/font_library.hpp"
#include "lab/format/image_scene.hpp"
#include "lab/scene/sprites.hpp"

namespace lab {
namespace {

template <class Visit>
void forEachLensMember(const Visit& visit) {
    visit(&CameraPose::roll);
    visit(&CameraPose::fov);
    visit(&CameraPose::nearPlane);
    visit(&CameraPose::farPlane);
    visit(&CameraPose::orthoHeight);
}

CameraPose withLensOf(CameraPose camera, const CameraPose& other) {
    forEachLensMember([&](auto member) { camera.*member = other.*member; });
    return camera;
}

void followCamera(const CameraPose& before, const CameraPose& after, CameraPose& now) {
    if (withLensOf(before, after) != after) {
        now = after;
    }
    forEachLensMember(
        [&](auto member) { now.*member = before.*member != after.*member ? after.*member : now.*member; });
}

} // namespace

Edit editSettings(std::string name, const Settings& settings) {
    return {std::move(name), Rebuild::nothing,
            [settings](Document& document) { document.render = settings; }};
}

Edit editShots(std::string name, const ShotOptions& shots) {
    return {std::move(name), Rebuild::nothing, [shots](Document& document) { document.shots = shots; }};
}

Edit editWorld(std::string name, const World& world) {
    return {std::move(name), Rebuild::billboards, [world](Document& document) { document.world = world; }};
}

Edit editLesson(std::string name, const Lesson& lesson) {
    return {std::move(name), Rebuild::nothing, [lesson](Document& document) { document.lesson = lesson; }};
}

Edit editLens(std::string name, const CameraPose& viewer) {
    return {std::move(name), Rebuild::nothing, [viewer](Document& document) {
                Moment& start = document.start;
                if (document.render.view == View::observer) {
                    start.observer = withLensOf(start.observer.value_or(viewer), viewer);
                } else {
                    start.camera = withLensOf(start.camera, viewer);
                }
            }};
}

Edit editSprite(std::string name, std::size_t index, Sprite sprite) {
    return {std::move(name), Rebuild::spritesAndBillboards,
            [index, sprite = std::move(sprite)](Document& document) {
                chooseAnimation(document.sprites.at(index) = sprite);
            }};
}

Edit editSpriteOptions(std::string name, std::vector<billboard::SpriteOptions> options) {
    return {std::move(name), Rebuild::spritesAndBillboards,
            [options = std::move(options)](Document& document) {
                for (std::size_t i = 0; i < options.size(); ++i) {
                    document.sprites.at(i).options = options[i];
                }
            }};
}

Edit editArt(std::string name, Sprite sprite, std::optional<float> frameRate) {
    return {std::move(name), Rebuild::spritesAndBillboards,
            [sprite = std::move(sprite), frameRate](Document& document) {
                Sprite chosen = sprite;
                chooseAnimation(chosen);
                frameCountOf(chosen); // Throws if the frames that the billboards are fitted to do not exist.
                Document fitted = imageScene(chosen, frameRate);
                document.sprites = std::move(fitted.sprites);
                document.billboards = std::move(fitted.billboards);
            }};
}

std::optional<float> artFrameRate(const Scene& scene) {
    const float rate = scene.billboards.front().billboard.frameRate;
    return rate != 0.0F && !scene.sprites.front().ownDelays ? std::optional(std::min(rate, 60.0F))
                                                            : std::nullopt;
}

Edit editText(std::string name, std::size_t index, Text text) {
    return {std::move(name), Rebuild::spritesAndBillboards,
            [index, text = std::move(text)](Document& document) {
                Text& edited = document.texts.at(index) = text;
                edited.label = std::make_shared<billboard::Label>(
                    openFont(text.font, text.fontIndex).layOut(text.text, text.style));
                document.warnings = edited.label->warnings;
            }};
}

Edit editDeclutter(std::vector<bool> declutters) {
    return {"declutter", Rebuild::billboards, [declutters = std::move(declutters)](Document& document) {
                for (std::size_t i = 0; i < declutters.size(); ++i) {
                    document.texts.at(i).billboard.declutter = declutters[i];
                }
            }};
}

Edit editCount(const Scene& original, std::optional<Population> population, std::int64_t count) {
    return {"number of billboards", Rebuild::billboards, [&original, population, count](Document& document) {
                population ? resize(document, original, *population, count)
                           : resizeAll(document, original, count);
            }};
}

bool onlyViewDiffers(Settings after, const Settings& before) {
    const bool differs = after != before;
    after.technique = before.technique;
    after.view = before.view;
    after.code = before.code;
    after.quality = before.quality;
    after.outlineQuads = before.outlineQuads;
    return differs && after == before;
}

void followChange(const Moment& before, const Moment& after, Moment& now) {
    followCamera(before.camera, after.camera, now.camera);
    if (before.observer && after.observer && now.observer) {
        followCamera(*before.observer, *after.observer, *now.observer);
    } else if (before.observer != after.observer) {
        now.observer = after.observer;
    }
    now.time = before.time != after.time ? after.time : now.time;
    if (before.fired != after.fired) {
        now.fired = after.fired;
    }
}

} // namespace lab
