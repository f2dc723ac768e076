#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <cstdint>

namespace billboard {

/// How a billboard may turn: freely, about the world's Y, or about an axis of its own.
enum class Kind : std::uint8_t { spherical, cylindrical, axial };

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

/// The world is right-handed with Y up. Every number must be finite and under 1e15 in magnitude.
struct Billboard {
    glm::dvec3 position{0.0};
    SpriteId sprite{};
    Kind kind = Kind::spherical;
    SizeUnit sizeUnit = SizeUnit::world;
    glm::vec2 size{1.0F};             ///< A negative side mirrors the image.
    glm::vec3 axis{0.0F, 1.0F, 0.0F}; ///< Axial only: where the image's top points. Any length but zero.
    glm::vec2 anchor{0.5F};           ///< The image point at `position`; (0, 0) is bottom left.
    float spin = 0.0F;                ///< Degrees, counter-clockwise.
    Color color{};                    ///< Multiplies the image.
    float frame = 0.0F;               ///< Wraps round the sheet. A fraction blends into the next frame.

    bool operator==(const Billboard&) const = default;
};

} // namespace billboard
