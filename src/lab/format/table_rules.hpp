#pragma once

#include "billboard/scene_file/key.hpp"
#include "lab/scene/document.hpp"

#include <set>
#include <stdexcept>
#include <tuple>

namespace lab {

/// The rules that one table cannot check by itself: the scene's limits, and what the library accepts. The
/// reader and checked() both give it each table in turn. Each check throws BrokenRule.
class TableRules {
public:
    explicit TableRules(const Scene& scene) : scene_(scene) {}

    static void checkFrames(const Sprite& sprite);
    void check(const Sprite& sprite);
    /// Sprites that bake one model alike share the bake.
    void countBake(const Sprite& sprite);
    void check(const Placement& single) { checkPlacement(single, 1); }
    void check(const Scatter& scatter) { checkPlacement(scatter.placement, scatter.distribution.count); }
    void check(const Emitter& emitter) { count(emitter.distribution.count); }
    void check(const Walker& /*walker*/) { count(1); }
    void check(const Ribbon& ribbon);
    void check(const Gun& gun);
    void check(const Shot& shot);
    /// The limits only, so that it can come before the text is laid out.
    void check(const Text& text);
    static void checkLabel(const Text& text);
    static void check(const auto& /*otherTable*/) {}

private:
    void checkPlacement(const Placement& placement, std::int64_t copies);
    void count(std::int64_t billboards);
    void countFrames(int frames, std::string_view key);

    const Scene& scene_;
    std::int64_t billboards_ = 0;
    std::int64_t meshes_ = 0;
    int frames_ = 0;
    std::int64_t bakedPixels_ = 0;
    std::set<std::tuple<const Mesh*, int, int, bool>> bakes_;
    std::size_t texts_ = 0;
    std::size_t textBytes_ = 0;
};

} // namespace lab
