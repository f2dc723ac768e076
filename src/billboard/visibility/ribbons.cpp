#include "billboard/visibility/ribbons.hpp"

#include "billboard/common/directions.hpp"
#include "billboard/error.hpp"
#include "billboard/store/measures.hpp"

namespace billboard::detail {
namespace {

/// A quad is sorted by its centre, so it may span only this share of its distance in depth, or its own width.
constexpr double deepestQuad = 0.06;
constexpr int mostQuadsPerSegment = 256;

/// A line across the ribbon.
struct Rung {
    glm::dvec3 middle;              ///< On the path. Positions are from the view's origin.
    std::array<glm::dvec3, 2> ends; ///< Left and right.
    double along;
    double width;
    double drawnWidth;
    glm::dvec4 color;
    double skew = 0.0; ///< Added to `along` at its right end, and taken from it at its left.
};

Rung between(const Rung& a, const Rung& b, double share) {
    return {glm::mix(a.middle, b.middle, share),
            {glm::mix(a.ends[0], b.ends[0], share), glm::mix(a.ends[1], b.ends[1], share)},
            glm::mix(a.along, b.along, share),
            glm::mix(a.width, b.width, share),
            glm::mix(a.drawnWidth, b.drawnWidth, share),
            glm::mix(a.color, b.color, share),
            glm::mix(a.skew, b.skew, share)};
}

void requireSensible(const Ribbon& ribbon, const Sprite& sprite) {
    if (ribbon.points.size() > maxRibbonPoints) {
        throw Error(ErrorCode::limitExceeded, "a ribbon has at most 1,000,000 points");
    }
    if (sprite.impostor || sprite.lettering) {
        throw Error(ErrorCode::invalidArgument,
                    sprite.name + (sprite.impostor ? ": an impostor" : ": text") + " cannot be a ribbon");
    }
    for (const std::size_t count : {ribbon.widths.size(), ribbon.colors.size()}) {
        if (count != 0 && count != ribbon.points.size()) {
            throw Error(ErrorCode::invalidArgument,
                        "a ribbon's widths and colors must be empty, or one for each point");
        }
    }
    if (ribbon.normal && !std::isnormal(glm::length(glm::dvec3(*ribbon.normal)))) {
        throw Error(ErrorCode::invalidArgument, "a ribbon's normal must be finite and not zero");
    }
    if (ribbon.tile < 0.0F) {
        throw Error(ErrorCode::invalidArgument, "a ribbon's tile must not be negative");
    }
    if (ribbon.scroll != 0.0F && ribbon.tile == 0.0F) {
        throw Error(ErrorCode::invalidArgument, "a ribbon that scrolls needs a tile");
    }
}

bool isFinite(const Ribbon& ribbon) {
    const auto small = [](double value) { return std::abs(value) < maxMagnitude; };
    return small(ribbon.width) && small(ribbon.tile) && small(ribbon.scroll) &&
           ranges::all_of(ribbon.widths, small) && ranges::all_of(ribbon.points, [&](const glm::dvec3& p) {
               return small(p.x) && small(p.y) && small(p.z);
           });
}

/// Writes one ribbon's quads.
struct QuadWriter {
    const ViewSpace& space;
    const Viewpoint& faced;
    bool culls;
    glm::dvec4 leastWidth; ///< Its dot with a point is the width that minPixels asks for there.
    RibbonQuad quad;
    std::uint32_t style;
    std::uint32_t userData;
    RibbonMesh& out;

    [[nodiscard]] bool isOutside(const Rung& start, const Rung& end) const {
        return culls && ranges::any_of(space.frustum.planes, [&](const glm::dvec4& plane) {
                   const auto outside = [&](const glm::dvec3& point) {
                       return glm::dot(plane, glm::dvec4(point, 1.0)) < 0.0;
                   };
                   return ranges::all_of(start.ends, outside) && ranges::all_of(end.ends, outside);
               });
    }

    void write(const Rung& start, const Rung& end) {
        // Clipping a ribbon that has overflowed leaves its alpha NaN.
        if (isOutside(start, end) || start.width + end.width == 0.0 || !(start.color.a + end.color.a > 0.0)) {
            return;
        }
        const double wholeTiles = (style & glsl::TILED_STYLE_BIT) != 0 ? std::floor(start.along) : 0.0;
        const auto add = [&](const Rung& rung, std::size_t side) {
            const bool mirrored = start.width + end.width < 0.0;
            const glm::ivec4 color(rung.color + 0.5);
            out.vertices.push_back(
                {rung.ends[side],
                 style | userData >> out.vertices.size() % 4 * 8 << glsl::USER_BYTE_SHIFT |
                     ((side == 1) != mirrored ? glsl::RIGHT_EDGE_BIT : 0U),
                 static_cast<float>(rung.along - wholeTiles + (side == 1 ? rung.skew : -rung.skew)),
                 static_cast<float>(rung.drawnWidth),
                 rung.drawnWidth > 0.0 ? static_cast<float>(std::abs(rung.width) / rung.drawnWidth) : 1.0F,
                 {static_cast<std::uint8_t>(color.r), static_cast<std::uint8_t>(color.g),
                  static_cast<std::uint8_t>(color.b), static_cast<std::uint8_t>(color.a)}});
        };
        add(start, 0);
        add(start, 1);
        add(end, 1);
        add(end, 0);
        quad.centre = 0.25 * (start.ends[0] + start.ends[1] + end.ends[0] + end.ends[1]);
        out.quads.push_back(quad);
    }

    /// Cuts a segment that runs into the distance, so that what it passes can be sorted between its pieces.
    void writeInPieces(const Rung& start, const Rung& end) {
        if (isOutside(start, end)) {
            return;
        }
        const auto depthOf = [&](const Rung& rung) {
            return glm::dot(glm::dvec3(space.eye) - 0.5 * (rung.ends[0] + rung.ends[1]),
                            glm::dvec3(space.viewpoint.back));
        };
        const double first = depthOf(start);
        const double change = depthOf(end) - first;
        Rung from = start;
        double share = 0.0;
        for (int pieces = 1; pieces < mostQuadsPerSegment; ++pieces) {
            // An orthographic camera's distance means nothing, so the view's height gives the scale.
            const double scale = space.viewpoint.orthographic
                                     ? space.frustum.pixelSize.w * space.frustum.viewportSize.y
                                     : std::abs(first + change * share);
            const double step =
                std::max({deepestQuad * scale, start.drawnWidth, end.drawnWidth, 1e-4 * std::abs(change)});
            if (step >= std::abs(change) * (1.0 - share)) {
                break;
            }
            share += step / std::abs(change);
            const Rung to = between(start, end, share);
            write(std::exchange(from, to), to);
        }
        write(from, end);
    }

    /// How much wider minPixels wants the rung than its own width. Negative if it is wide enough.
    [[nodiscard]] double shortfallOf(const Rung& rung) const {
        return glm::dot(leastWidth, glm::dvec4(rung.middle, 1.0)) - std::abs(rung.width);
    }

    /// With the width that its own place needs, and not the mean of what two others do.
    [[nodiscard]] Rung rungBetween(const Rung& start, const Rung& end, double share) const {
        Rung rung = between(start, end, share);
        const double wanted = std::abs(rung.width) + std::max(shortfallOf(rung), 0.0);
        for (glm::dvec3& point : rung.ends) {
            point = glm::mix(rung.middle, point, rung.drawnWidth > 0.0 ? wanted / rung.drawnWidth : 1.0);
        }
        rung.drawnWidth = wanted;
        return rung;
    }

    /// Cuts where minPixels starts to widen the ribbon, so that the part that is wide enough keeps its width.
    void writeWidened(const Rung& start, const Rung& end) {
        const double before = shortfallOf(start);
        const double after = shortfallOf(end);
        if (before * after < 0.0) {
            const Rung kink = rungBetween(start, end, before / (before - after));
            writeInPieces(start, kink);
            writeInPieces(kink, end);
        } else {
            writeInPieces(start, end);
        }
    }

    /// How far along the path a rung's right end seems to be ahead of its middle.
    [[nodiscard]] double leadOf(const Rung& rung, const glm::dvec3& direction) const {
        const double toward =
            glm::dot(direction, glm::dvec3(towardViewer(rung.middle + space.origin, faced)));
        return 0.5 * glm::dot(rung.ends[1] - rung.ends[0], direction) / std::max(1.0 - toward * toward, 0.1);
    }

    /// A mitre skews the image. Where there is room, a rung just past each one sets the image square again.
    void writeSquared(const Rung& start, const Rung& end) {
        const double length = glm::distance(start.middle, end.middle);
        const glm::dvec3 direction = (end.middle - start.middle) / length;
        const auto roomAt = [&](const Rung& rung) {
            const double lead = std::abs(leadOf(rung, direction));
            return lead > 0.01 * rung.drawnWidth ? lead + 0.5 * rung.drawnWidth : 0.0;
        };
        const glm::dvec2 rooms(roomAt(start), roomAt(end));
        if (rooms == glm::dvec2(0.0) || length <= rooms.x + rooms.y) {
            return writeWidened(start, end);
        }
        const auto squareAt = [&](double share) {
            Rung rung = rungBetween(start, end, share);
            rung.skew = std::min(length / (rooms.x + rooms.y) - 1.0, 1.0) * leadOf(rung, direction) *
                        (end.along - start.along) / length;
            return rung;
        };
        Rung from = start;
        for (const int which : {0, 1}) {
            if (rooms[which] > 0.0) {
                const Rung to = squareAt(which == 0 ? rooms.x / length : 1.0 - rooms.y / length);
                writeWidened(std::exchange(from, to), to);
            }
        }
        writeWidened(from, end);
    }

    /// From `joint` to the next, whose range is `endRange`.
    void writeSegment(const Rung& start, const Rung& end, const RibbonPath::Joint& joint, double endRange) {
        if (joint.flatness == 0.0) {
            writeSquared(start, end);
            return;
        }
        const double perRange = RibbonPath::joinReach / glm::distance(start.middle, end.middle);
        const auto flatAt = [&](double share) {
            Rung rung = rungBetween(start, end, share);
            const glm::dvec3 toRight = joint.right * (0.5 * rung.drawnWidth);
            rung.ends = {glm::mix(rung.ends[0], rung.middle - toRight, joint.flatness),
                         glm::mix(rung.ends[1], rung.middle + toRight, joint.flatness)};
            return rung;
        };
        const Rung first = flatAt(joint.range * perRange);
        const Rung last = flatAt(1.0 - endRange * perRange);
        writeSquared(start, first);
        writeSquared(first, last);
        writeSquared(last, end);
    }
};

} // namespace

void buildRibbons(const ViewDesc& desc, const ViewSpace& space, const SpriteTable& sprites, RibbonPath& path,
                  RibbonMesh& out) {
    out.quads.clear();
    out.vertices.clear();
    out.usage = {};
    out.invalid.clear();
    for (std::uint32_t number = 0; number < desc.ribbons.size(); ++number) {
        const Ribbon& ribbon = desc.ribbons[number];
        const Sprite& sprite = sprites.at(ribbon.sprite);
        requireSensible(ribbon, sprite);
        if (desc.shadowCasters) {
            continue;
        }
        if (!isFinite(ribbon)) {
            out.invalid.push_back(number);
            continue;
        }
        const Diagnostics& diagnostics = desc.options.diagnostics;
        const double minPixels = diagnostics.minPixels ? sprite.options.minPixels : 0.0;
        const glm::dvec4 leastWidth = space.frustum.pixelSize * minPixels;
        Viewpoint faced = space.viewpoint;
        if (ribbon.normal) { // A flat ribbon is one that faces a viewer far away along its normal.
            faced.back = glm::normalize(glm::dvec3(*ribbon.normal));
            faced.orthographic = true;
        }
        const std::span<const RibbonPath::Joint> joints = path.trace(ribbon, faced, space.origin, leastWidth);
        const Layer layer = layerOf(sprite);
        out.usage[layer].merge({sprite.features | Features{Feature::ribbon}, ribbon.sprite});
        out.usage[layer].features.add(Feature::cutoutDecal, ribbon.normal && layer == Layer::cutout);
        const double scrolled =
            ribbon.tile > 0.0F ? glm::fract(ribbon.scroll * desc.options.time / ribbon.tile) : 0.0;
        QuadWriter writer{space,
                          faced,
                          diagnostics.culling,
                          leastWidth,
                          {{}, number, ribbon.sprite, layer, ribbon.normal.has_value()},
                          sprite.firstFrame | (ribbon.tile > 0.0F ? glsl::TILED_STYLE_BIT : 0U),
                          ribbon.userData,
                          out};
        const auto rungAt = [&](const RibbonPath::Joint& joint, const RibbonPath::Edges& edges) {
            const glm::dvec3 middle = joint.point - space.origin;
            return Rung{
                middle,
                {middle + edges[0] * (0.5 * joint.drawnWidth), middle + edges[1] * (0.5 * joint.drawnWidth)},
                joint.along / (ribbon.tile > 0.0F ? ribbon.tile : joints.back().along) - scrolled,
                joint.width,
                joint.drawnWidth,
                glm::dvec4(joint.color.r, joint.color.g, joint.color.b, joint.color.a)};
        };
        for (std::size_t i = 0; i + 1 < joints.size(); ++i) {
            const RibbonPath::Joint& joint = joints[i];
            if (joint.arriving != joint.leaving) { // The wedge on the outside of a sharp turn.
                writer.write(rungAt(joint, joint.arriving), rungAt(joint, joint.leaving));
            }
            const RibbonPath::Joint& next = joints[i + 1];
            writer.writeSegment(rungAt(joint, joint.leaving), rungAt(next, next.arriving), joint, next.range);
        }
    }
}

} // namespace billboard::detail
