#pragma once

#include "billboard/text.hpp"
#include "lab/scene/sprite.hpp"

// A scene's [[text]] tables.
namespace lab {

constexpr std::size_t maxSceneTexts = 60'000;
constexpr std::size_t maxSceneTextBytes = 2'000'000;

struct FontRef {
    std::string builtin = "roboto"; ///< Its name, if it is built in.
    std::filesystem::path file{};   ///< Otherwise, absolute.
};

struct Text {
    std::string text{};
    float size = 1.0F; ///< Of the em.
    FontRef font{};
    int fontIndex = 0; ///< The face within a collection.
    billboard::TextStyle style{};
    billboard::Billboard billboard{}; ///< Its sprite and size are not used: they come from the label.
    billboard::SpriteOptions options{};
    bool onGround = false;
    std::shared_ptr<const billboard::Label> label{}; ///< Laid out when the scene is read.
};

} // namespace lab
