#include "lab/ui/sections.hpp"
#include "lab/world/sprites.hpp"

namespace lab::ui {
namespace {

bool wholeNumber(const char* label, int& value, const char* what) {
    const bool changed = ImGui::InputInt(label, &value);
    hint(what);
    return changed;
}

bool pixelPair(const char* label, glm::ivec2& value, const char* what) {
    const bool changed = ImGui::InputInt2(label, &value.x);
    hint(what);
    return changed;
}

bool editLayout(Sprite& sprite) {
    billboard::SpriteOptions& options = sprite.options;
    bool changed = false;
    if (sprite.image.sheet->cells.empty()) {
        changed |= wholeNumber("columns", options.frames.x, "Frames across the sheet.");
        changed |= wholeNumber("rows", options.frames.y, "Frames down the sheet.");
        changed |= pixelPair("margin", options.margin, "Pixels round the sheet's edge: across and down.");
        changed |= pixelPair("spacing", options.spacing, "Pixels between frames: across and down.");
    }
    changed |= wholeNumber("first frame", options.firstFrame, "Where this sprite's run of frames starts.");
    changed |= wholeNumber("frame count", options.frameCount, "How long the run is; 0 is all the rest.");
    changed |=
        wholeNumber("directions", options.directions, "The rows are this many views round the vertical.");
    changed |= check("loop", options.loop, "Off, the last frame holds.");
    ImGui::SameLine();
    changed |=
        check("cross-fade", options.blendFrames, "Blends each frame into the next. Off for pixel art.");
    if (ownFrameRate(*sprite.image.sheet)) {
        changed |=
            check("the file's own delays", sprite.ownDelays, "Each frame lasts as long as its file says.");
    }
    sprite.ownDelays &= options.directions == 1;
    return changed;
}

bool editLook(billboard::SpriteOptions& options, billboard::Filter scenes) {
    bool changed = choose("blend", options.blend,
                          "Alpha hides what is behind, additive adds light, and cutout is solid or clear.");
    changed |=
        choose("alpha", options.alpha, "How the image stores it. Brightness is for art drawn on black.");
    if (billboard::Filter filter = options.filter.value_or(scenes);
        choose("filter", filter, "Nearest keeps pixel art crisp.")) {
        options.filter = filter;
        changed = true;
    }
    changed |= check("on top", options.onTop, "Drawn last, and hidden by nothing.");
    ImGui::SameLine();
    changed |= check("snap", options.snap, "A marker sized in pixels lands on whole pixels.");
    changed |= slider("depth bias", options.depthBias, 0.0F, 5.0F, "%.2f",
                      "Tests depth as if this much nearer the eye.");
    if (float whole = options.nearFade.value_or(glm::vec2(0.0F)).y;
        slider("near fade", whole, 0.0F, 10.0F, "%.1f", "Fades away when nearer to the eye than this.")) {
        options.nearFade = whole > 0.0F ? std::optional(glm::vec2(0.25F * whole, whole)) : std::nullopt;
        changed = true;
    }
    return changed;
}

/// So that the scene, once saved, still opens.
void wrapFrames(Scene& scene, billboard::SpriteId id, int count) {
    forEachPrototype(scene, [&](Billboard& one) {
        one.frame = one.sprite == id ? std::fmod(one.frame, static_cast<float>(count)) : one.frame;
    });
}

} // namespace

void spriteEditor(const PanelModel& model, std::size_t index) {
    Sprite sprite = model.scene.sprites[index];
    if (sphereOf(sprite)) {
        return text(sprite.card ? "A flat picture of a model."
                                : "An impostor: its layout comes from its bake.",
                    mutedColor);
    }
    bool changed = editLayout(sprite);
    if (model.sceneIsImage && !sprite.ownDelays &&
        model.scene.billboards.front().billboard.frameRate != 0.0F) {
        changed |= slider("frame rate", model.scene.billboards.front().billboard.frameRate, 1.0F, 60.0F,
                          "%.0f a second", "How fast the frames play.");
    }
    if (editLook(sprite.options, model.scene.render.filter) || changed) {
        try {
            wrapFrames(model.scene, static_cast<billboard::SpriteId>(index), frameCountOf(sprite));
            model.scene.sprites[index] = sprite;
            model.requests.reloadSprites = true;
        } catch (const billboard::Error& error) {
            model.requests.notice = error.what();
        }
    }
}

void spritesSection(const PanelModel& model) {
    const std::vector<Sprite>& sprites = model.scene.sprites;
    for (std::size_t i = 0; i < sprites.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        const billboard::Image& image = sprites[i].image.sheet->image;
        if (ImGui::TreeNodeEx("sprite",
                              (sprites.size() == 1 ? ImGuiTreeNodeFlags_DefaultOpen : 0) |
                                  ImGuiTreeNodeFlags_NoTreePushOnOpen,
                              "%s, %d x %d", sprites[i].name.c_str(), image.width, image.height)) {
            spriteEditor(model, i);
        }
        ImGui::PopID();
    }
    if (sprites.empty()) {
        text("This scene has none.", mutedColor);
    }
}

} // namespace lab::ui
