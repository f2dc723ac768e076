#include "lab/format/table_rules.hpp"

#include "billboard/common/cells.hpp"
#include "lab/scene/sprites.hpp"
#include "lab/simulation/shots.hpp"
#include "support/standard.hpp"

namespace lab {

void TableRules::check(const Sprite& sprite) {
    checkFrames(sprite);
    countFrames(storedFrameCountOf(sprite), "frames");
}

void TableRules::countFrames(int frames, std::string_view key) {
    frames_ += frames;
    if (frames_ > billboard::detail::maxFrames) {
        throw BrokenRule({key}, tooManyFrames);
    }
}

void TableRules::countBake(const Sprite& sprite) {
    constexpr std::int64_t maxBakedPixels = std::int64_t{2} * maxBakeSide * maxBakeSide;
    const BakeOptions& bake = sprite.bake;
    const std::int64_t side = std::min(bake.viewSize * (sprite.card ? 1 : bake.views), maxBakeSide);
    if (sprite.card ||
        bakes_.emplace(sprite.model.mesh.get(), bake.views, bake.viewSize, bake.fromBelow).second) {
        bakedPixels_ += side * side;
    }
    if (bakedPixels_ > maxBakedPixels) {
        throw BrokenRule(
            {"view_size", "views", "model"},
            "the scene's bakes together are over the limit of 134 million pixels: lower views or view_size");
    }
}

void TableRules::checkFrames(const Sprite& sprite) {
    try {
        frameCountOf(sprite);
    } catch (const billboard::Error& error) {
        throw BrokenRule({}, error.what());
    }
}

void TableRules::checkLabel(const Text& text) {
    try {
        billboard::detail::validateSprite(text.label->sheet, text.options);
    } catch (const billboard::Error& error) {
        throw BrokenRule({}, error.what());
    }
}

void TableRules::check(const Ribbon& ribbon) {
    if (sphereOf(scene_.sprites[static_cast<std::size_t>(ribbon.sprite)])) {
        throw BrokenRule({"sprite"}, "a ribbon needs an image, not a model");
    }
    count(static_cast<std::int64_t>(ribbon.points.size()));
}

void TableRules::check(const Gun& gun) {
    count(maxBillboardsOf(gun, scene_.shots));
}

void TableRules::check(const Shot& /*shot*/) {
    count(maxBillboardsPerShot);
}

void TableRules::check(const Text& text) {
    textBytes_ += text.text.size();
    if (++texts_ > maxSceneTexts || textBytes_ > maxSceneTextBytes) {
        throw BrokenRule({"text"},
                         "the scene is over the limit of 60,000 texts, or of 2,000,000 bytes in them");
    }
    countFrames(1, "text");
    count(1);
}

void TableRules::checkPlacement(const Placement& placement, std::int64_t copies) {
    constexpr std::int64_t maxMeshes = 10'000;
    if (placement.mesh && !scene_.sprites[static_cast<std::size_t>(placement.billboard.sprite)].model.mesh) {
        throw BrokenRule({"mesh"}, "only a sprite with a model can be drawn as a mesh");
    }
    count(copies);
    meshes_ += placement.mesh ? copies : 0;
    if (meshes_ > maxMeshes) {
        throw BrokenRule({"count", "mesh"}, "the scene is over the limit of 10,000 meshes");
    }
}

void TableRules::count(std::int64_t billboards) {
    if (billboards > maxSceneBillboards - billboards_) {
        throw BrokenRule({"count", "interval"}, tooManyBillboards);
    }
    billboards_ += billboards;
}

} // namespace lab
