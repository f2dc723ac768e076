#include "billboard/sheet_file.hpp"
#include "lab/scene/sprites.hpp"
#include "lab/ui/sections.hpp"
#include "support/io/files.hpp"

#include <cstdlib>

namespace lab::ui {
namespace {

/// A list, so that what a file holds is seen at once.
bool animationList(Sprite& sprite) {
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
                if (listEntry(i, i == 0 ? "(all frames)" : name, name == before,
                              name == before ? accentColor : textColor)) {
                    sprite.animation = name;
                }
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

/// The rows must divide into the directions, so a button that steps either goes on to the next number that
/// fits.
void stepPastMisfits(const billboard::SpriteOptions& before, Sprite& sprite) {
    const billboard::Sheet& sheet = *sprite.image.sheet;
    billboard::SpriteOptions& options = sprite.options;
    const int rows = sheet.cells.empty() ? options.frames.y : static_cast<int>(sheet.cells.size());
    if (const int step = options.directions - before.directions; std::abs(step) == 1) {
        while (options.directions > 1 && options.directions < rows && rows % options.directions != 0) {
            options.directions += step;
        }
    } else if (const int rowStep = options.frames.y - before.frames.y; std::abs(rowStep) == 1) {
        options.frames.y = before.frames.y + rowStep * options.directions;
    }
}

} // namespace

void spriteEditor(const PanelModel& model, std::size_t index) {
    Sprite sprite = model.document.sprites[index];
    if (sphereOf(sprite)) {
        return text(sprite.card ? "A flat picture of a model."
                                : "An impostor: its layout comes from its bake.",
                    mutedColor);
    }
    if (!sprite.image.sequence.empty() &&
        button("Play the sequence", "Opens the numbered files beside this one as its frames.")) {
        model.requests.open = billboard::detail::toUtf8(sprite.image.sequence);
    }
    std::optional<std::string> changed;
    const auto note = [&](const std::optional<std::string>& label) { changed = label ? label : changed; };
    if (animationList(sprite)) {
        note("animation");
    }
    note(keyControls(sprite, Group::frames));
    if (changed && model.state.typedField == 0) {
        stepPastMisfits(model.document.sprites[index].options, sprite);
    }
    std::optional<float> frameRate = model.showsArt() ? artFrameRate(model.document) : std::nullopt;
    if (frameRate && frameCountOf(model.document.sprites[index]) > 1 &&
        slider("frame rate", *frameRate, 1.0F, 60.0F, "%.0f a second", "How fast the frames play.")) {
        note("frame rate");
    }
    note(keyControls(sprite));
    if (changed) {
        model.submit(model.showsArt() ? editArt(*changed, sprite, frameRate)
                                      : editSprite(*changed, index, sprite));
    }
}

void spritesSection(const PanelModel& model) {
    const std::vector<Sprite>& sprites = model.document.sprites;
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
