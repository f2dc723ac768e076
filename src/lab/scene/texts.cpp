#include "lab/scene/texts.hpp"

namespace lab {

void appendTextSprites(const Scene& scene, std::vector<Sprite>& sprites) {
    for (const Text& text : scene.texts) {
        Sprite& sprite = sprites.emplace_back(Sprite{text.text});
        sprite.image.sheet = {text.label, &text.label->sheet};
        sprite.options = text.options;
    }
}

Billboard billboardOfText(const Scene& scene, std::size_t index) {
    const Text& text = scene.texts[index];
    Billboard billboard = text.billboard;
    billboard.sprite = static_cast<billboard::SpriteId>(scene.sprites.size() + index);
    billboard.size = text.size * text.label->size;
    return billboard;
}

const Text* textOf(const Scene& scene, billboard::SpriteId sprite) {
    const auto id = static_cast<std::size_t>(sprite);
    const std::size_t first = scene.sprites.size();
    return id >= first && id - first < scene.texts.size() ? &scene.texts[id - first] : nullptr;
}

} // namespace lab
