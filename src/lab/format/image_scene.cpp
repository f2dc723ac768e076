#include "lab/format/image_scene.hpp"

#include "billboard/common/cells.hpp"
#include "lab/assets/builtins.hpp"
#include "lab/scene/sprites.hpp"
#include "support/standard.hpp"

namespace lab {
namespace {

constexpr float usualFrameRate = 8.0F;

struct Fit {
    glm::vec2 size;
    float height; ///< Of the billboard's position, so that no frame dips into the ground.
};

/// Scales the sprite so that its largest frame has the usual size.
Fit fitOf(const Sprite& sprite) {
    const std::vector<billboard::Cell> cells =
        billboard::detail::cellsOf(*sprite.image.sheet, sprite.options);
    float longest = 0.0F;
    float below = 0.0F;
    for (const billboard::Cell& cell : std::span(cells).first(sprite.options.ownShapes ? cells.size() : 1)) {
        const glm::vec2 pixels = cell.fullSize;
        longest = std::max({longest, pixels.x, pixels.y});
        below = std::max(
            below, pixels.y * (sprite.options.ownShapes ? cell.pivot.value_or(glm::vec2(0.5F)).y : 0.5F));
    }
    const float scale = 2.2F / longest;
    return {glm::vec2(cells.front().fullSize) * scale, std::min(below * scale, 2.2F) + 0.15F};
}

void addEachKind(Scene& scene, std::optional<float> frameRate) {
    using billboard::Kind;
    const Sprite& sprite = scene.sprites.front();
    const auto [size, height] = fitOf(sprite);
    const std::optional<float> own = sprite.ownDelays ? ownFrameRate(*sprite.image.sheet) : std::nullopt;
    // A single frame keeps a rate that was given, for when there are more again.
    const float rate = frameCountOf(sprite) > 1 ? own.value_or(frameRate.value_or(usualFrameRate))
                                                : frameRate.value_or(0.0F);
    scene.title = sprite.name + ": spherical, cylindrical and axial";
    for (const double distance : {0.0, 12.0, 36.0, 100.0}) {
        for (const Kind kind : {Kind::spherical, Kind::cylindrical, Kind::axial}) {
            // The rows lean right as they recede, to come out from behind the nearest.
            const double x = (static_cast<double>(kind) - 1.0) * (3.0 + 0.3 * distance) + 0.12 * distance;
            scene.billboards.push_back({.billboard = {.position = {x, height, -distance},
                                                      .kind = kind,
                                                      .size = size,
                                                      .axis = {0.6F, 1.0F, -0.5F},
                                                      .frameRate = rate}});
        }
    }
}

/// Still frames of unlike sizes, such as a skeleton's parts, are no animation.
bool holdsParts(const Sprite& sprite) {
    constexpr std::size_t mostShown = 1024;
    const std::vector<billboard::Cell> cells =
        billboard::detail::cellsOf(*sprite.image.sheet, sprite.options);
    const auto longest = [](const billboard::Cell& cell) {
        return std::max(cell.fullSize.x, cell.fullSize.y);
    };
    const auto [smallest, largest] = ranges::minmax_element(cells, {}, longest);
    return sprite.options.ownShapes && sprite.animation.empty() && !sprite.ownDelays &&
           sprite.options.directions == 1 && cells.size() <= mostShown &&
           longest(*largest) > 3 * longest(*smallest);
}

/// A contact sheet: each frame is scaled to fill a place of its own.
void addEachPart(Scene& scene) {
    const Sprite& sprite = scene.sprites.front();
    const std::vector<billboard::Cell> cells =
        billboard::detail::cellsOf(*sprite.image.sheet, sprite.options);
    const auto columns =
        static_cast<std::size_t>(std::ceil(std::sqrt(1.5 * static_cast<double>(cells.size()))));
    const float place = 6.0F / static_cast<float>(columns);
    const std::size_t rows = (cells.size() + columns - 1) / columns;
    scene.title = sprite.name + ": each frame, scaled to fit";
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const glm::vec2 pixels = cells[i].fullSize;
        const float scale = 0.85F * place / std::max(pixels.x, pixels.y);
        const glm::vec2 centre =
            (glm::vec2(i % columns, rows - 1 - i / columns) + 0.5F) * place - glm::vec2(3.0F, 0.0F);
        const glm::vec2 toPivot = (cells[i].pivot.value_or(glm::vec2(0.5F)) - 0.5F) * pixels * scale;
        scene.billboards.push_back({.billboard = {.position = glm::dvec3(centre + toPivot, 0.0),
                                                  .size = glm::vec2(cells.front().fullSize) * scale,
                                                  .frame = static_cast<float>(i)}});
    }
}

void addMeshAndImpostor(Scene& scene, const billboard::Impostor& bounds) {
    constexpr float shownRadius = 1.7F;
    const Sprite& sprite = scene.sprites.front();
    const float scale = shownRadius / bounds.radius;
    scene.title = sprite.name + (sprite.model.mesh ? ": the mesh and its impostor" : ": an impostor");
    scene.world.sun = Sun{.direction = {0.5F, 0.8F, 0.6F}};
    for (const bool mesh : {true, false}) {
        const glm::vec3 centre(mesh ? -1.9F : 1.9F, bounds.extent.y * scale, 0.0F);
        if (!mesh || sprite.model.mesh) {
            scene.billboards.push_back({.billboard = {.position = centre - bounds.centre * scale,
                                                      .size = glm::vec2(scale),
                                                      .castsShadow = true},
                                        .mesh = mesh,
                                        .label = mesh ? "mesh" : "impostor"});
        }
    }
}

} // namespace

Document imageScene(const Sprite& sprite, std::optional<float> frameRate) {
    Document scene;
    scene.start.camera = {.position = {-0.8, 3.4, 7.5}, .target = {-0.8, 1.5, 0.0}};
    scene.world = {.sky = Sky{.color = {104, 116, 134}, .zenith = {34, 44, 66}},
                   .ground = Ground{.color = {96, 102, 110}, .image = builtinImage("grid")},
                   .fog = Fog{.color = {104, 116, 134}, .density = 0.004F}};
    scene.shots = {.size = {0.4F, 4.0F}, .cooldown = 0.16F}; // The format's own would join into one beam.
    scene.sprites = {sprite};
    chooseAnimation(scene.sprites.front());
    if (const std::optional<billboard::Impostor>& impostor = sprite.image.sheet->impostor) {
        addMeshAndImpostor(scene, *impostor);
    } else if (holdsParts(scene.sprites.front())) {
        addEachPart(scene);
    } else {
        addEachKind(scene, frameRate);
    }
    return scene;
}

bool isImageScene(const Scene& scene) {
    if (scene.sprites.size() != 1 || scene.billboards.empty() || scene.lesson || !scene.scatters.empty() ||
        !scene.emitters.empty() || !scene.ribbons.empty() || !scene.walkers.empty() || !scene.texts.empty()) {
        return false;
    }
    return scene.billboards ==
           imageScene(scene.sprites.front(), scene.billboards.front().billboard.frameRate).billboards;
}

std::string adviceOn(const Sprite& sprite) {
    constexpr int nearlyBlack = 10;
    const std::vector<Color>& pixels = sprite.image.sheet->image.pixels;
    const auto isBlack = [](Color c) { return std::max({c.r, c.g, c.b}) <= nearlyBlack; };
    const bool opaque = ranges::all_of(pixels, [](Color c) { return c.a == 255; });
    if (sprite.options.alpha == billboard::Alpha::straight && opaque && isBlack(pixels.front()) &&
        isBlack(pixels.back()) && !ranges::all_of(pixels, isBlack)) {
        return sprite.name +
               R"( has no alpha and seems to be drawn on black: set its alpha to "brightness" to clear the black)";
    }
    return {};
}

} // namespace lab
