#pragma once

#include "billboard/billboard.hpp"

#include <optional>

namespace billboard {

enum class Blend : std::uint8_t {
    alpha,
    additive,
    cutout, ///< Alpha test: opaque where alpha reaches SpriteOptions::alphaCut. It writes depth.
    /// What is behind is multiplied by mix(1, colour, alpha), as for a stain or a blob shadow. Under weighted
    /// transparency or a blended scale it is drawn at full size, after the solids and before the rest.
    multiply,
};

enum class Filter : std::uint8_t {
    nearest,   ///< No mipmaps.
    bilinear,  ///< In the nearest mipmap.
    trilinear, ///< Between two mipmaps. A cutout uses only the nearest, which keeps its coverage.
    /// For pixel art at any scale: texels stay square and even, and only the one pixel across each border is
    /// blended. Where texels are smaller than pixels it is trilinear.
    pixel,
};

/// What an image's alpha means.
enum class Alpha : std::uint8_t {
    straight,
    premultiplied,
    brightness, ///< Drawn on black: alpha is the largest channel.
};

/// Level of detail for a flat card, such as a tree's, which would thin to a line when seen from above. Each
/// billboard is drawn either as the card or as the impostor, and dissolves between them by
/// ViewDesc::fadeStep. Its shadow is always the card's.
struct Handover {
    SpriteId impostor{}; ///< The fades of both sprites apply, but only the card's pixel range.
    /// The impostor is drawn when the eye is more than this many degrees above the card's top edge, in its
    /// first frame.
    float elevation = 20.0F;
    /// The card's size when it matches the impostor at the model's own size. The model's origin is at
    /// Billboard::position.
    glm::vec2 cardSize{1.0F};
};

struct SpriteOptions {
    Blend blend = Blend::alpha;
    glm::ivec2 frames{1, 1}; ///< A sprite sheet's columns and rows. Frames count by rows from the top left.
    /// Widens a thinner billboard to this many pixels and fades it to match. Under DrawOptions::blendedScale,
    /// up to 1.5 of them count in the smaller picture's pixels.
    float minPixels = 0.0F;
    float soft = 0.0F;       ///< Soft particles: fades over this distance in front of the depth buffer.
    float brightness = 1.0F; ///< Multiplies the colour. Above 1, a tinted glow burns to white at its core.
    /// A glow that shows when an axial billboard is seen end-on. It is that sprite's first frame, centred and
    /// as wide as the billboard, whatever its own pivot and pixel range. The far fades of both sprites apply.
    std::optional<SpriteId> endOn{};
    glm::ivec2 margin{0};  ///< Pixels round the sheet's edge.
    glm::ivec2 spacing{0}; ///< Pixels between its frames.
    int firstFrame = 0;    ///< Where this sprite's run of cells starts; with `directions`, within a row.
    int frameCount = 0;    ///< The run's length, or 0 for all the rest.
    bool loop = true;      ///< If false, the last frame holds.
    bool blendFrames = true;
    bool snap = false; ///< A pixel-sized, unspun, spherical billboard lands on whole pixels.
    Alpha alpha = Alpha::straight;
    std::optional<Filter> filter{}; ///< In place of DrawOptions::filter.
    int directions = 1;     ///< The rows are views from the front, and on counter-clockwise seen from above.
    float depthBias = 0.0F; ///< Tests depth as if this much nearer the eye.
    bool onTop = false;     ///< Drawn last, and hidden by nothing.
    std::optional<glm::vec2> nearFade{}; ///< Invisible nearer to the eye than x, whole beyond y.

    float alphaCut = 0.5F; ///< The threshold of a cutout's alpha test: above 0, and at most 1.
    /// Scales a billboard about its anchor to keep its height on screen from x to y pixels.
    std::optional<glm::vec2> pixelRange{};
    /// Whole while its position is nearer to the eye than x. Invisible and culled beyond y. An axial or fixed
    /// billboard fades at each point.
    std::optional<glm::vec2> farFade{};
    /// A cylindrical billboard tilts about its anchor to face the viewer, by the viewer's elevation, up to
    /// this many degrees.
    float lean = 0.0F;
    /// Tests and writes the depth of an upright card at its position, so that it does not cut into a wall
    /// behind.
    bool uprightDepth = false;
    /// Billboard::size is the first frame's, and the other frames are in proportion to it by their pixels. A
    /// frame's pivot, if it has one, replaces Billboard::anchor.
    bool ownShapes = false;
    std::optional<Handover> handover{};
    /// From 0 to 1. In a wind of strength 1, the top of the image moves along the wind by up to this share of
    /// its height, and its bottom stays. See DrawOptions::wind.
    float sway = 0.0F;
    /// From 0 to 1: the side toward the sun is lighter and the other darker, as on a tree's crown. It acts
    /// wherever the sun's shadows would.
    float roundness = 0.0F;
};

} // namespace billboard
