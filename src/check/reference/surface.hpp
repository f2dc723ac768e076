#pragma once

#include "check/reference/art.hpp"
#include "check/reference/leeway.hpp"
#include "check/reference/lens.hpp"

#include <array>
#include <variant>

// What a ray can hit: a card, a triangle of a ribbon, or an impostor.
namespace check {

/// Image point (s, t) lies at position + across * (s - anchor.x) + upward * (t - anchor.y).
struct Card {
    glm::dvec3 position{0.0};
    glm::dvec3 across{0.0};
    glm::dvec3 upward{0.0};
    glm::dvec2 anchor{0.5};
    FramePair frames{};
    /// How many times wider minPixels wants its bottom and its top, and how many times taller.
    glm::dvec2 widening{0.0};
    double heightening = 0.0;
    bool facesSun = false;
    double height = 0.0;

    // These follow from the rest.
    glm::dvec3 right{0.0}, up{0.0}, front{0.0};
    glm::dvec3 perAcross{0.0}, perUpward{0.0}; ///< Their dots with an offset in the plane give s and t.
    /// For a frame of one texel, if one mipmap level serves the whole card.
    std::optional<Footprint> footprint{};

    [[nodiscard]] glm::dvec3 at(const glm::dvec2& point) const {
        return position + across * (point.x - anchor.x) + upward * (point.y - anchor.y);
    }
    /// How many times wider and taller minPixels makes it, at image height t.
    [[nodiscard]] glm::dvec2 stretchAt(double t) const {
        return glm::max(glm::dvec2(glm::mix(widening.x, widening.y, t), heightening), 1.0);
    }
};

struct RibbonCorner {
    glm::dvec3 position{0.0};
    glm::dvec3 tested{0.0}; ///< Where a depth bias moves it.
    glm::dvec4 color{1.0};
    double width = 0.0;      ///< As it was asked for.
    double drawnWidth = 0.0; ///< After minPixels.
    double side = 0.0;       ///< -1 on the left edge and 1 on the right.
    double along = 0.0;      ///< The image's t, which passes 1 where the image repeats.
};

/// Half of one of a ribbon's quads.
struct RibbonTriangle {
    std::array<RibbonCorner, 3> corners{};
    // Of the quad.
    glm::dvec3 centre{0.0};
    glm::dvec3 diagonalMiddle{0.0};
    glm::dvec3 right{0.0}, up{0.0};
    bool tiled = false;
};

/// An impostor, in whose own space the model's bounding sphere has a radius of 1 and Y is up.
struct Model {
    glm::dvec3 centre{0.0};
    glm::dmat3 worldFromModel{1.0};
    glm::dmat3 modelFromWorld{1.0};
    glm::dvec3 toViewer{0.0}; ///< In the model's space.
    double pixelSize = 0.0;   ///< At its centre, for the camera that it faces.
    bool flat = false;
    double flattening = 0.0; ///< How far its rays turn toward being parallel, from 0 to 1.
};

struct Bounds {
    glm::dvec4 box{0.0};  ///< In pixels: left, bottom, right and top.
    double nearest = 0.0; ///< No point is tested at less depth.
};

struct Surface {
    ObjectIndex owner = 0;
    const Art* art = nullptr;
    const Art* standsFor = nullptr; ///< After a handover: the card, whose fades still apply.
    Billboard billboard{};          ///< For a ribbon, only the sprite is set.
    std::variant<Card, RibbonTriangle, Model> shape{};
    bool isGlow = false;
    bool isStacked = false; ///< A cutout whose position is at the depth of an earlier one's.
    double opacity = 1.0;   ///< A further factor on alpha: the cross-fade to an end-on glow.
    double beamFade = 1.0;  ///< For a glow: what its beam's far fade leaves.
    glm::dvec2 offset{0.0}; ///< Its picture is moved on screen by this many pixels.
    /// Of a fixed card, by its `size`, or of a flat ribbon's quad. It is sorted by the farthest.
    std::optional<std::array<glm::dvec3, 4>> decalCorners{};
    Bounds bounds{};
    /// For a close call: it is there only when Cause::closeCall rounds to this.
    std::optional<int> ifTipped{};
    glm::dvec3 bend{0.0};        ///< How far the wind has moved its top, in heights.
    glm::dvec3 anchorMoves{0.0}; ///< And its anchor, in world units.
};

/// A surface at one point, before any lighting, fade or fog.
struct Hit {
    double depth = 0.0;
    std::optional<double> quadDepth{}; ///< For an impostor: of the quad that it is drawn on.
    glm::dvec3 position{0.0};
    glm::dvec4 texel{0.0};    ///< Premultiplied.
    glm::dvec4 tint{1.0};     ///< With straight alpha.
    glm::dvec3 emission{0.0}; ///< The part of the texel that needs no light.
    glm::dvec2 imagePoint{0.0};
    glm::dvec3 right{0.0}, up{0.0}, front{0.0};
    bool minified = false; ///< It read a smaller mipmap.
    double thinning = 1.0; ///< The share of the widened shape that is really there.
};

/// One ray, and how to read a sprite along it.
struct Sight {
    const Lens& lens;
    glm::dvec2 pixel;
    const Leeway& leeway;
    const Scene& scene;
    double pixelSide = 1.0; ///< Above 1 in a scaled layer, and next to nothing for a pick.
    Ray ray = lens.rayThrough(pixel);

    /// The ray that meets what this pixel shows of a surface, after its offset.
    [[nodiscard]] Sight onto(const Surface& surface) const {
        return surface.offset == glm::dvec2(0.0)
                   ? *this
                   : Sight{lens, pixel - surface.offset, leeway, scene, pixelSide};
    }
    [[nodiscard]] bool isPick() const { return pixelSide < 1e-3; }
};

/// Fills in what follows from a card's place and sides.
void complete(Card& card, const Billboard& billboard, const Lens& viewer);

/// Nothing if the ray misses the shape. A clear texel is a hit.
std::optional<Hit> intersect(const Surface& surface, const Sight& sight);
std::optional<Hit> intersectModel(const Surface& surface, const Model& model, const Sight& sight);

/// The direction from which view `node` of an impostor was baked, in the model's space.
glm::dvec3 impostorDirection(glm::ivec2 node, const Impostor& impostor);

} // namespace check
