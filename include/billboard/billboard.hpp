#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <cstdint>

static_assert(sizeof(glm::vec3) == 12 && alignof(glm::vec2) == 4,
              "GLM_FORCE_DEFAULT_ALIGNED_GENTYPES changes the layout of the structs that you share with the "
              "billboard library. Leave it undefined in the files that include its headers.");

namespace billboard {

/// How a billboard may turn.
enum class Kind : std::uint8_t {
    spherical,   ///< Freely, as a particle does.
    cylindrical, ///< About the world's up, as a tree does.
    axial,       ///< About Billboard::axis, as a laser does.
    /// Not at all, as a decal. Billboard::axis is its front, so by default it lies on the ground. It is
    /// sorted by its farthest corner, so what stands on it is over it.
    fixed,
};

enum class SizeUnit : std::uint8_t { world, pixels };

/// From Renderer::addSprite, which counts up from zero.
enum class SpriteId : std::uint16_t {};

/// sRGB with straight alpha.
struct Color {
    std::uint8_t r = 255;
    std::uint8_t g = 255;
    std::uint8_t b = 255;
    std::uint8_t a = 255;

    bool operator==(const Color&) const = default;
};

/// The world is right-handed; Camera says which way is up. Every number must be finite and under 1e15 in
/// magnitude.
struct Billboard {
    glm::dvec3 position{0.0};
    SpriteId sprite{};
    Kind kind = Kind::spherical;
    SizeUnit sizeUnit = SizeUnit::world;
    glm::vec2 size{1.0F};             ///< A negative side mirrors the image.
    glm::vec3 axis{0.0F, 1.0F, 0.0F}; ///< Axial: the image's top. Fixed: its front. Any length but zero.
    glm::vec2 anchor{0.5F};           ///< The pivot: the image point at `position`. (0, 0) is bottom left.
    float spin = 0.0F;                ///< Degrees, counter-clockwise.
    Color color{};                    ///< Multiplies the image.
    float frame = 0.0F; ///< Of the flipbook. It wraps round, and a fraction blends into the next frame.

    float frameRate = 0.0F; ///< Frames a second, on DrawOptions::time. It costs no upload.
    /// Degrees counter-clockwise about the world's up, for directional sprites and impostors. At 0 the front
    /// is +Z; in a Z-up world, -Y.
    float heading = 0.0F;
    std::int8_t order = 0; ///< Among blended billboards a higher one is drawn later, whatever their depths.
    bool castsShadow = false;
    bool lit = false; ///< Takes the sun's colour. An impostor always does.

    /// Hides it while its quad on screen overlaps that of another that declutters and is shown, if that one
    /// has a higher priority, or an equal priority and was added earlier. One that is too faint or too thin
    /// to see hides nothing.
    bool declutter = false;
    float priority = 0.0F;
    std::uint32_t userData = 0; ///< Passed to the ShadingHook. The library does not read it.

    /// Moves it on screen by this many pixels, right and up. Its depth and its shadow stay.
    glm::vec2 offset{0.0F};
    /// Shows only this part of the frame, where that part was: left, bottom, right and top. An impostor and
    /// an end-on glow are always whole.
    glm::vec4 crop{0.0F, 0.0F, 1.0F, 1.0F};
    double startTime = 0.0; ///< If not 0, `frameRate` counts from this time, and before it `frame` shows.
    /// This share of its pixels, and of its shadow's, is left out in a steady pattern. So a cutout can fade
    /// with no sorting. It can be picked until this reaches 1.
    float dissolve = 0.0F;
    /// Those that declutter with the same number above 0, such as an icon and its name, do not hide each
    /// other. They show or hide together, at the highest of their priorities.
    int declutterGroup = 0;

    bool operator==(const Billboard&) const = default;
};

} // namespace billboard
