#pragma once

#include "billboard/draw_options.hpp"
#include "billboard/emitter.hpp"
#include "billboard/scene_file/limits.hpp"
#include "lab/scene/lesson.hpp"
#include "lab/scene/sprite.hpp"
#include "lab/scene/text.hpp"

// What is in the world, as plain data. docs/scene-format.md describes every field.
namespace lab {

using billboard::Billboard;
using billboard::Color;
using billboard::Distribution;

struct Sky {
    Color color{150, 185, 225}; ///< At the horizon.
    Color zenith{50, 95, 175};
    Color glow{0, 0, 0};
    glm::vec3 glowDirection{0.0F, 0.0F, -1.0F};
    bool moon = false;
};

struct Ground {
    Color color{110, 120, 100};
    double height = 0.0;
    ImageRef image{};
    float tile = 4.0F;
    float hills = 0.0F;
    float hillSize = 200.0F;
    float level = 0.0F;
};

struct Fog {
    Color color{150, 185, 225};
    float density = 0.01F;
    std::optional<float> height{};
};

struct Light {
    Color color{255, 160, 80};
    glm::dvec3 position{0.0};
    float radius = 5.0F;
    float strength = 1.0F;
};

struct Sun {
    glm::vec3 direction{0.4F, 0.8F, 0.45F};
    Color color{225, 220, 205};
    Color ambient{140, 150, 170};
    float shadowRange = 40.0F;
};

struct World {
    Color background{0, 0, 0};
    std::optional<Sky> sky{};
    std::optional<Ground> ground{};
    std::optional<Fog> fog{};
    std::optional<Light> light{};
    std::optional<Sun> sun{};
    std::optional<billboard::Wind> wind{};
};

struct Placement {
    Billboard billboard{};
    float shadow = 0.0F;
    float lit = 0.0F;
    bool onGround = false;
    float blocks = 0.0F;
    bool mesh = false;
    std::string label{};
    bool detail = false;

    bool operator==(const Placement&) const = default;
};

struct Scatter {
    Placement placement{};
    Distribution distribution{.box = glm::dvec3(10.0)};
};

using Emitter = billboard::EmitterOptions;

struct Ribbon {
    billboard::SpriteId sprite{};
    std::vector<glm::dvec3> points{};
    float width = 1.0F;
    Color color{};
    std::vector<float> widths{};
    std::vector<Color> colors{};
    float tile = 0.0F;
    std::optional<glm::vec3> normal{};
    float scroll = 0.0F;
};

/// A billboard that goes round a closed path, heading the way that it moves.
struct Walker {
    Billboard billboard{};
    std::vector<glm::dvec3> points{}; ///< From the billboard's position.
    float speed = 1.0F;
};

struct ShotOptions {
    float speed = 40.0F;
    float lifetime = 3.0F;
    glm::vec2 size{0.5F, 10.0F};
    Color color{70, 255, 90};
    float cooldown = 0.1F;
    bool trail = true;
    std::optional<billboard::SpriteId> sprite{};
    bool ribbon = false;
    float light = 0.0F;
    bool burst = false;
};

/// Fires by itself.
struct Gun {
    glm::dvec3 position{0.0};
    glm::dvec3 target{0.0, 0.0, -10.0};
    float speed = 40.0F;
    float interval = 1.0F;
    float delay = 0.0F;
    float spread = 0.0F;
    Color color{255, 60, 50};
};

/// It has no camera, clock or settings: a Document adds the ones to open with, and a Snapshot the ones in
/// use.
struct Scene {
    std::string title{};
    std::optional<Lesson> lesson{};
    World world{};
    ShotOptions shots{};
    std::vector<Sprite> sprites{};
    std::vector<Placement> billboards{};
    std::vector<Scatter> scatters{};
    std::vector<Emitter> emitters{};
    std::vector<Gun> guns{};
    std::vector<Ribbon> ribbons{};
    std::vector<Text> texts{};
    std::vector<Walker> walkers{};
};

} // namespace lab
