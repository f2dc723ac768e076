#include "lab/ui/sections.hpp"

#include <algorithm>

namespace lab::ui {
namespace {

bool editSprite(Sprite& sprite) {
    const billboard::Image& image = *sprite.image.pixels;
    billboard::SpriteOptions& options = sprite.options;
    text(sprite.name, accentColor);
    ImGui::SameLine();
    ImGui::TextDisabled("%d x %d", image.width, image.height);
    bool changed = choose("blend", options.blend);
    changed |= ImGui::InputInt("columns", &options.frames.x);
    changed |= ImGui::InputInt("rows", &options.frames.y);
    if (changed) {
        options.frames =
            glm::clamp(options.frames, glm::ivec2(1), glm::min(glm::ivec2(image.width, image.height), 128));
    }
    return changed;
}

} // namespace

void spritesSection(const PanelModel& model) {
    for (Sprite& sprite : model.scene.sprites) {
        ImGui::PushID(&sprite);
        model.requests.reloadSprites |= editSprite(sprite);
        ImGui::PopID();
    }
    if (model.scene.sprites.empty()) {
        text("This scene has none.", mutedColor);
    }
}

} // namespace lab::ui
