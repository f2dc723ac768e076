#pragma once

#include "billboard/sprite.hpp"
#include "lab/model/bake.hpp"

#include <memory>

// A scene's [sprite.NAME] tables.
namespace lab {

struct ImageRef {
    std::string builtin{};        ///< Its name, if it is built in.
    std::filesystem::path file{}; ///< Otherwise, absolute.
    std::shared_ptr<const billboard::Sheet> sheet{};
};

struct ModelRef {
    std::string builtin{};
    std::filesystem::path file{};
    std::shared_ptr<const Mesh> mesh{};
};

struct Sprite {
    std::string name;
    ImageRef image{};                   ///< For a model, what was baked from it.
    billboard::SpriteOptions options{}; ///< A SpriteId is an index into Scene::sprites.
    bool ownDelays = false;
    ModelRef model{};
    BakeOptions bake{};
    bool card = false;
    std::optional<glm::vec4> cardSphere{}; ///< What a baked card spans.
};

} // namespace lab
