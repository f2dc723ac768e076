#include "lab/format/image_scene.hpp"

#include "lab/world/builtins.hpp"

namespace lab {

Scene imageScene(const Sprite& sprite) {
    using billboard::Kind;
    Scene scene{.title = sprite.name + ": spherical, cylindrical and axial",
                .camera = {.position = {-0.8, 3.4, 7.5}, .target = {-0.8, 1.5, 0.0}},
                .world = {.sky = Sky{.color = {104, 116, 134}, .zenith = {34, 44, 66}},
                          .ground = Ground{.color = {96, 102, 110}, .image = builtinImage("grid")},
                          .fog = Fog{.color = {104, 116, 134}, .density = 0.004F}},
                .sprites = {sprite}};

    const glm::ivec2 frames = sprite.options.frames;
    const glm::vec2 pixels =
        glm::vec2(sprite.image.pixels->width, sprite.image.pixels->height) / glm::vec2(frames);
    const glm::vec2 size = pixels * (2.2F / std::max(pixels.x, pixels.y));
    int frame = 0;
    for (const double distance : {0.0, 12.0, 36.0, 100.0}) {
        for (const Kind kind : {Kind::spherical, Kind::cylindrical, Kind::axial}) {
            // The rows lean right as they recede, to come out from behind the nearest.
            const double x = (static_cast<double>(kind) - 1.0) * (3.0 + 0.3 * distance) + 0.12 * distance;
            scene.billboards.push_back(
                {.billboard = {.position = {x, 0.5 * size.y + 0.15, -distance},
                               .kind = kind,
                               .size = size,
                               .axis = {0.6F, 1.0F, -0.5F},
                               .frame = static_cast<float>(frame++ % (frames.x * frames.y))}});
        }
    }
    if (frames != glm::ivec2(1)) {
        scene.emitters.push_back({.billboard = {.position = {0.0, 4.4, 0.0}, .size = size * 0.7F},
                                  .distribution = {.count = 1, .box = glm::dvec3(0.0)},
                                  .lifetime = 600.0F,
                                  .fade = glm::vec2(0.0F),
                                  .frameRate = 8.0F});
    }
    return scene;
}

} // namespace lab
