#pragma once

#include "billboard/sprite.hpp"
#include "lab/model/bake.hpp"

#include <memory>

namespace billboard {
struct SheetFile;
}

// A scene's [sprite.NAME] tables.
namespace lab {

/// An impostor that the scene does not wait for.
class BackgroundBake {
public:
    virtual ~BackgroundBake() = default;

    /// Null until poll or wait has given it.
    [[nodiscard]] virtual const billboard::Sheet* finished() const = 0;
    /// Starts the bake if need be, and never waits. Null until it is done.
    virtual const billboard::Sheet* poll() = 0;
    virtual const billboard::Sheet& wait() = 0;
};

struct ImageRef {
    std::string builtin{};        ///< Its name, if it is built in.
    std::filesystem::path file{}; ///< Otherwise, absolute.
    std::shared_ptr<const billboard::Sheet> sheet{};
    std::shared_ptr<const billboard::SheetFile> source{}; ///< All that the file holds, if it is a file.
    std::filesystem::path sequence{}; ///< A name with a `*`, if the file is one of a numbered sequence.
    std::shared_ptr<BackgroundBake> fullBake{}; ///< If `sheet` is only a rough bake that stands in for this.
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
    std::optional<billboard::SpriteId>
        handover{}; ///< The impostor that takes over when it is seen from above.
    float handoverElevation = billboard::Handover{}.elevation;
    std::optional<glm::vec2> cardSize{};
    std::string animation{}; ///< Empty for all of the file's frames.
};

} // namespace lab
