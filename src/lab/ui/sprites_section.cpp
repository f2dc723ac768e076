#include "billboard/sheet_file.hpp"
#include "lab/scene/sprites.hpp"
#include "lab/ui/sections.hpp"
#include "support/io/files.hpp"

namespace lab::ui {
namespace {

bool wholeNumber(const char* label, int& value, const char* what) {
    const bool changed = ImGui::InputInt(label, &value);
    tooltip(what);
    return changed;
}

bool pixelPair(const char* label, glm::ivec2& value, const char* what) {
    const bool changed = ImGui::InputInt2(label, &value.x);
    tooltip(what);
    return changed;
}

/// A list, so that what a file holds is seen at once.
bool editAnimation(Sprite& sprite) {
    std::vector<std::string> names = animationNames(sprite);
    if (names.size() < 2 && sprite.animation.empty()) {
        return false;
    }
    names.insert(names.begin(), "");
    const std::string before = sprite.animation;
    const float rows = std::min(static_cast<float>(names.size()), 6.5F);
    if (ImGui::BeginListBox("animation", {0.0F, rows * ImGui::GetTextLineHeightWithSpacing() +
                                                    ImGui::GetStyle().FramePadding.y * 2.0F})) {
        ImGuiListClipper clipper;
        clipper.Begin(static_cast<int>(names.size()));
        while (clipper.Step()) {
            for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
                const std::string& name = names[static_cast<std::size_t>(i)];
                const float left = ImGui::GetCursorPosX();
                ImGui::PushID(i);
                if (ImGui::Selectable("##name", name == before)) {
                    sprite.animation = name;
                }
                ImGui::PopID();
                ImGui::SameLine(left);
                ImGui::PushStyleColor(ImGuiCol_Text, name == before ? packed(accentColor)
                                                                    : ImGui::GetColorU32(ImGuiCol_Text));
                ImGui::TextUnformatted(i == 0 ? "(all frames)" : name.c_str()); // "##" in a name stays text.
                ImGui::PopStyleColor();
            }
        }
        ImGui::EndListBox();
    }
    tooltip("The file's animations, and its frames that are in none.");
    if (sprite.animation != before) {
        sprite.options.firstFrame = sprite.options.frameCount = 0;
        sprite.options.directions = 1;
    }
    return sprite.animation != before;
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
    changed |= checkbox("loop", options.loop, "Off, the last frame holds.");
    ImGui::SameLine();
    changed |=
        checkbox("cross-fade", options.blendFrames, "Blends each frame into the next. Off for pixel art.");
    if (ownFrameRate(*sprite.image.sheet)) {
        changed |=
            checkbox("the file's own delays", sprite.ownDelays, "Each frame lasts as long as its file says.");
    }
    if (!sprite.image.sheet->cells.empty()) {
        changed |= checkbox("own shapes", options.ownShapes,
                            "Each frame keeps its proportions, and stands on its pivot.");
    }
    return changed;
}

bool editLook(billboard::SpriteOptions& options, billboard::Filter scenes) {
    bool changed = comboBox("blend", options.blend,
                            "Alpha hides what is behind, additive adds light, and cutout is solid or clear.");
    changed |=
        comboBox("alpha", options.alpha, "How the image stores it. Brightness is for art drawn on black.");
    if (billboard::Filter filter = options.filter.value_or(scenes);
        comboBox("filter", filter, "Pixel keeps pixel art crisp and even at any scale.")) {
        options.filter = filter;
        changed = true;
    }
    changed |= checkbox("on top", options.onTop, "Drawn last, and hidden by nothing.");
    ImGui::SameLine();
    changed |= checkbox("snap", options.snap, "A marker sized in pixels lands on whole pixels.");
    changed |= slider("depth bias", options.depthBias, 0.0F, 5.0F, "%.2f",
                      "Tests depth as if this much nearer the eye.");
    if (float whole = options.nearFade.value_or(glm::vec2(0.0F)).y;
        slider("near fade", whole, 0.0F, 10.0F, "%.1f", "Fades away when nearer to the eye than this.")) {
        options.nearFade = whole > 0.0F ? std::optional(glm::vec2(0.25F * whole, whole)) : std::nullopt;
        changed = true;
    }
    return changed;
}

bool editPlacement(billboard::SpriteOptions& options) {
    bool changed = false;
    if (options.blend == billboard::Blend::cutout) {
        changed |= slider("alpha cut", options.alphaCut, 0.01F, 1.0F, "%.2f",
                          "The alpha test keeps texels at least this opaque.");
    }
    if (float gone = options.farFade.value_or(glm::vec2(0.0F)).y;
        slider("far fade", gone, 0.0F, 500.0F, gone > 0.0F ? "%.0f" : "off",
               "Fades out, and is culled, at this distance.")) {
        options.farFade = gone > 0.0F ? std::optional(glm::vec2(0.75F * gone, gone)) : std::nullopt;
        changed = true;
    }
    if (glm::ivec2 range = options.pixelRange.value_or(glm::vec2(0.0F));
        pixelPair("pixel range", range, "The least and the greatest height on screen. Zeros turn it off.")) {
        range = glm::clamp(range, 0, 16384);
        options.pixelRange = range == glm::ivec2(0)
                                 ? std::nullopt
                                 : std::optional(glm::vec2(range.x, std::max(range.x, range.y)));
        changed = true;
    }
    changed |= slider("lean", options.lean, 0.0F, 90.0F, "%.0f degrees",
                      "A cylindrical billboard tilts toward a viewer above it, up to this angle.");
    changed |= checkbox("upright depth", options.uprightDepth,
                        "Has the depth of an upright card, so it does not cut into a wall behind it.");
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
    if (!sprite.image.sequence.empty() &&
        button("Play the sequence", "Opens the numbered files beside this one as its frames.")) {
        model.requests.open = billboard::detail::toUtf8(sprite.image.sequence);
    }
    bool changed = editAnimation(sprite);
    changed |= editLayout(sprite);
    if (model.sceneIsImage && !sprite.ownDelays &&
        model.scene.billboards.front().billboard.frameRate != 0.0F) {
        changed |= slider("frame rate", model.scene.billboards.front().billboard.frameRate, 1.0F, 60.0F,
                          "%.0f a second", "How fast the frames play.");
    }
    changed |= editLook(sprite.options, model.scene.render.filter);
    if (editPlacement(sprite.options) || changed) {
        try {
            chooseAnimation(sprite);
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
        const ImageRef& art = sprites[i].image;
        const billboard::Image& image = (art.source ? art.source->sheet : *art.sheet).image;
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
