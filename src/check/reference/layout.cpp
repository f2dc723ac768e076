#include "check/reference/layout.hpp"

#include "check/reference/color.hpp"
#include "check/reference/declutter.hpp"

#include <algorithm>
#include <tuple>

namespace check {
namespace {

const glm::dvec4 wholeImage(0.0, 0.0, 1.0, 1.0);

/// A billboard's right and up, before spin.
struct Turn {
    glm::dvec3 right;
    glm::dvec3 up;
};

glm::dvec3 axisOf(const Billboard& billboard, const Lens& lens) {
    const bool own = billboard.kind == Kind::axial || billboard.kind == Kind::fixed;
    return own ? glm::normalize(glm::dvec3(billboard.axis)) : lens.worldUp;
}

bool isMarker(const Billboard& billboard) {
    return billboard.kind == Kind::spherical && billboard.sizeUnit == SizeUnit::pixels;
}

Turn fixedTurn(const Billboard& billboard, const Lens& lens) {
    const glm::dvec3 front = axisOf(billboard, lens);
    const glm::dvec3 right = rightOf(lens.worldUp, front, glm::cross(lens.worldUp, lens.worldFront));
    return {right, glm::cross(front, right)};
}

/// The table of kinds and techniques in docs/techniques.md.
Turn turnToViewer(const Billboard& billboard, double leanDegrees, const DrawOptions& options,
                  const Lens& lens) {
    if (billboard.kind == Kind::fixed) {
        return fixedTurn(billboard, lens);
    }
    const bool cheat = options.technique == Technique::viewCheat;
    const bool inPlane =
        cheat || (options.technique == Technique::vertexShader && options.facing == Facing::plane);
    if (isMarker(billboard) || (billboard.kind == Kind::spherical && inPlane)) {
        return {lens.right, lens.up};
    }
    const bool cylindrical = billboard.kind == Kind::cylindrical;
    const glm::dvec3 faced = cylindrical && inPlane ? lens.back : lens.towardViewer(billboard.position);
    const glm::dvec3 axis = axisOf(billboard, lens);
    const glm::dvec3 right = cylindrical && cheat ? lens.right : rightOf(axis, faced, lens.right);
    if (!cylindrical) {
        return {right, billboard.kind == Kind::axial ? axis : glm::cross(faced, right)};
    }
    const double elevation = std::asin(std::clamp(glm::dot(faced, axis), -1.0, 1.0));
    const double limit = glm::radians(leanDegrees);
    // It tilts out of its own plane. Under the view cheat with roll, `right` is not square to the axis.
    const glm::dvec3 hinge = glm::cross(axis, glm::cross(right, axis));
    return {right, rotated(axis, glm::normalize(hinge), -std::clamp(elevation, -limit, limit))};
}

/// A caster faces the sun, and its axis stays 20 degrees from the light so that its shadow has some length.
Turn turnToSun(const Billboard& billboard, const Lens& sun) {
    if (billboard.kind == Kind::fixed) {
        return fixedTurn(billboard, sun);
    }
    const glm::dvec3 toSun = sun.towardViewer(billboard.position);
    const glm::dvec3 axis = axisOf(billboard, sun);
    const glm::dvec3 right = rightOf(axis, toSun, glm::cross(sun.worldUp, sun.worldFront));
    const double fromSun = std::acos(std::clamp(glm::dot(axis, toSun), -1.0, 1.0));
    const double kept = billboard.kind == Kind::spherical
                            ? glm::radians(90.0)
                            : std::clamp(fromSun, glm::radians(20.0), glm::radians(160.0));
    return {right, toSun * std::cos(kept) + glm::cross(toSun, right) * std::sin(kept)};
}

FramePair framesOf(const Billboard& billboard, const Art& art, const Stage& stage) {
    const Lens& lens = stage.faced;
    const glm::dvec3 toViewer = lens.towardViewer(billboard.position);
    const glm::dvec2 level(glm::dot(toViewer, glm::cross(lens.worldUp, lens.worldFront)),
                           glm::dot(toViewer, lens.worldFront));
    const double bearing = glm::length(level) > 1e-6 ? std::atan2(level.x, level.y) : 0.0;
    constexpr double tie = 0.004;
    const double turns = glm::fract((glm::degrees(bearing) - billboard.heading + tie) / 360.0);
    const int row = static_cast<int>(std::lround(turns * art.options.directions)) % art.options.directions;
    const double time = stage.scene.options.time;
    const double played = billboard.startTime == 0.0 ? time : std::max(time - billboard.startTime, 0.0);
    return art.framesAt(billboard.frame + billboard.frameRate * played, row);
}

/// The world's length for one unit of Billboard::size, with pixelRange applied.
double unitOf(const Billboard& billboard, const Stage& stage) {
    const double pixel = stage.faced.pixelSizeAt(billboard.position).y;
    const double unit = billboard.sizeUnit == SizeUnit::pixels ? pixel : 1.0;
    const std::optional<glm::vec2>& range = stage.artOf(billboard.sprite).options.pixelRange;
    if (!range || stage.casting) {
        return unit;
    }
    const double height = std::abs(billboard.size.y) * unit / pixel;
    return unit * std::clamp<double>(height, range->x, range->y) / height;
}

/// Adds to a marker's offset until the bottom left corner of its image is a pixel's corner.
glm::dvec2 snappedOffset(const Card& card, const glm::dvec2& offset, const Lens& lens) {
    const glm::dvec2 corner = lens.pixelOf(card.at(glm::dvec2(0.0)));
    return glm::floor(corner + offset + 0.499) - corner;
}

/// How far the wind has moved a billboard's top, in heights: "Wind" in docs/picture.md.
glm::dvec3 bendOf(const Billboard& billboard, const Art& art, const Stage& stage) {
    const Wind wind = stage.scene.options.wind.value_or(Wind{.strength = 0.0F});
    const glm::dvec3 along = glm::normalize(glm::dvec3(wind.direction));
    const double turn = glm::radians(360.0);
    const double eddy = std::sin(turn * glm::dot(billboard.position, glm::dvec3(13.0, 7.0, 19.0)) / 64.0);
    const double phase =
        turn * (stage.scene.options.time / wind.period - glm::dot(billboard.position, along) / 32.0) + eddy;
    return along * std::min(double{art.options.sway} * wind.strength, 0.9) * (1.0 + std::sin(phase)) / 2.0;
}

/// A glow shows its first frame, and its own shapes do not count.
Card cardOf(const Billboard& billboard, double unit, const Stage& stage, bool isGlow = false) {
    const Art& art = stage.artOf(billboard.sprite);
    const Lens& lens = stage.faced;
    Card card{.position = billboard.position, .anchor = billboard.anchor, .facesSun = stage.casting};
    glm::dvec2 size = glm::dvec2(billboard.size) * unit;
    if (!art.sheet.lettering) {
        card.frames = isGlow ? art.framesAt(0.0, 0) : framesOf(billboard, art, stage);
    }
    if (art.options.ownShapes && !art.sheet.lettering && !isGlow) {
        size *= card.frames.current->size() / art.rows[0][0].size();
        card.anchor = card.frames.current->pivot.value_or(billboard.anchor);
    }

    Turn turn = stage.casting ? turnToSun(billboard, lens)
                              : turnToViewer(billboard, art.options.lean, stage.scene.options, lens);
    const glm::dvec2 pixel = lens.pixelSizeAt(billboard.position);
    turn.right *= isMarker(billboard) ? pixel.x / pixel.y : 1.0;
    const double spin = glm::radians(double{billboard.spin});
    card.across = (turn.right * std::cos(spin) + turn.up * std::sin(spin)) * size.x;
    card.upward = (turn.up * std::cos(spin) - turn.right * std::sin(spin)) * size.y;
    card.height = std::abs(size.y);
    if (stage.casting) {
        return card;
    }

    // The far end of a long billboard needs more widening than the near end.
    const bool hasLength = billboard.kind == Kind::cylindrical || billboard.kind == Kind::axial;
    const glm::dvec3 length = axisOf(billboard, lens) * (hasLength ? size.y : 0.0);
    for (int end = 0; end < 2; ++end) {
        const double pixelThere = lens.pixelSizeAt(billboard.position + length * (end - card.anchor.y)).y;
        card.widening[end] = art.options.minPixels * pixelThere / std::abs(size.x);
    }
    card.heightening = art.options.minPixels * pixel.y / std::abs(size.y);
    return card;
}

Card swayed(Card card, const glm::dvec3& bend) {
    card.upward += bend * card.height;
    card.position += bend * (card.height * card.anchor.y);
    return card;
}

/// Of a part of the image: left, bottom, right and top.
std::array<glm::dvec3, 4> cornersOf(const Card& card, const glm::dvec4& part, const glm::dvec2& stretch) {
    const glm::dvec2 low = 0.5 + (glm::dvec2(part.x, part.y) - 0.5) * stretch;
    const glm::dvec2 high = 0.5 + (glm::dvec2(part.z, part.w) - 0.5) * stretch;
    return {card.at(low), card.at(high), card.at({low.x, high.y}), card.at({high.x, low.y})};
}

/// Of the quad that holds a card and all its glyphs, at its widest.
std::array<glm::dvec3, 4> drawnCorners(const Card& card, const Art& art) {
    glm::dvec4 part = wholeImage;
    for (const Glyph& glyph :
         art.sheet.lettering ? std::span(art.sheet.lettering->glyphs) : std::span<const Glyph>()) {
        const glm::dvec4 box = glyph.box;
        part = {glm::min(glm::dvec2(part), glm::dvec2(box)),
                glm::max(glm::dvec2(part.z, part.w), glm::dvec2(box.z, box.w))};
    }
    return cornersOf(card, part, glm::max(card.stretchAt(0.0), card.stretchAt(1.0)));
}

void addCard(Surface surface, double unit, const Stage& stage, std::vector<Surface>& surfaces) {
    surface.art = &stage.artOf(surface.billboard.sprite);
    surface.bend = surface.isGlow ? glm::dvec3(0.0) : bendOf(surface.billboard, *surface.art, stage);
    Card card = swayed(cardOf(surface.billboard, unit, stage, surface.isGlow), surface.bend);
    if (surface.art->options.snap && isMarker(surface.billboard) && surface.billboard.spin == 0.0F &&
        !stage.casting) {
        surface.offset = snappedOffset(card, surface.offset, stage.viewer);
    }
    complete(card, surface.billboard, stage.viewer);
    surface.anchorMoves = card.position - surface.billboard.position;
    if (const Billboard& own = surface.billboard; own.kind == Kind::fixed) {
        const glm::dvec2 size = own.sizeUnit == SizeUnit::world ? glm::abs(own.size) : glm::vec2(0.0F);
        const glm::dvec3 stillUp =
            glm::cross(axisOf(own, stage.faced), card.right) * double{glm::sign(own.size.x * own.size.y)};
        surface.decalCorners = cornersOf({own.position, card.right * size.x, stillUp * size.y, own.anchor},
                                         wholeImage, glm::dvec2(1.0));
    }
    surface.shape = card;
    surface.bounds = boundsOf(drawnCorners(card, *surface.art), surface.art->options, stage.viewer);
    surface.bounds.box += glm::dvec4(surface.offset, surface.offset);
    surfaces.push_back(surface);
}

void addModel(Surface surface, glm::dvec2 scale, const Stage& stage, std::vector<Surface>& surfaces) {
    const Billboard& billboard = surface.billboard;
    const Lens& lens = stage.faced;
    surface.art = &stage.artOf(billboard.sprite);
    const Impostor& impostor = surface.art->sheet.impostor.value();
    Model model{.flat = stage.casting || stage.scene.options.quality == Quality::fast};
    if (model.flat && !stage.casting) { // It shrinks away where fog has all but hidden it.
        const double fogDepth = stage.scene.options.fog.density * glm::distance(billboard.position, lens.eye);
        scale *= std::clamp((2.0 - fogDepth) / 0.4, 1e-4, 1.0);
    }
    const glm::dvec3 front = rotated(lens.worldFront, lens.worldUp, glm::radians(double{billboard.heading}));
    surface.bend = bendOf(billboard, surface.standsFor != nullptr ? *surface.standsFor : *surface.art, stage);
    surface.anchorMoves =
        surface.bend * (std::abs(billboard.size.y) * unitOf(billboard, stage) * billboard.anchor.y);
    const glm::dmat3 placed(glm::cross(lens.worldUp, front) * scale.x,
                            lens.worldUp * scale.y + surface.bend * std::abs(scale.y),
                            front * std::abs(scale.x));
    model.centre = billboard.position + placed * glm::dvec3(impostor.centre);
    model.pixelSize = lens.pixelSizeAt(model.centre).y;
    model.worldFromModel = placed * double{impostor.radius};
    model.modelFromWorld = glm::inverse(model.worldFromModel);
    model.toViewer = glm::normalize(model.modelFromWorld * lens.towardViewer(model.centre));

    const double radiiAway = glm::length(model.modelFromWorld * (lens.eye - model.centre));
    model.flattening = lens.orthographic ? 0.0 : std::clamp(2.8 - radiiAway, 0.0, 1.0);

    std::array<glm::dvec3, 8> corners{};
    for (std::size_t i = 0; i < corners.size(); ++i) {
        corners[i] = model.centre + model.worldFromModel * (glm::dvec3(i % 2, i / 2 % 2, i / 4) * 2.0 - 1.0);
    }
    surface.bounds = boundsOf(corners, surface.art->options, stage.viewer);
    surface.bounds.box += glm::dvec4(surface.offset, surface.offset);
    surface.shape = model;
    surfaces.push_back(surface);
}

/// Seen along its axis, an axial billboard fades out, and a round glow of its width fades in.
void addBeamAndGlow(Surface beam, SpriteId glowSprite, double unit, const Stage& stage,
                    std::vector<Surface>& surfaces) {
    const Billboard billboard = beam.billboard;
    const glm::dvec3 axis = axisOf(billboard, stage.faced);
    const double sine = glm::length(glm::cross(axis, stage.faced.towardViewer(billboard.position)));
    const double stubbiness = std::min(std::abs(double{billboard.size.x} / billboard.size.y), 0.5);
    Surface glow = beam;
    if (stage.artOf(billboard.sprite).options.blend != Blend::cutout) {
        beam.opacity = glm::smoothstep(0.0, stubbiness, sine);
    }
    addCard(beam, unit, stage, surfaces);

    glow.opacity = 1.0 - glm::smoothstep(0.0, std::max(2.0 * stubbiness, 0.3), sine);
    if (const std::optional<glm::vec2>& range = stage.artOf(billboard.sprite).options.farFade) {
        glow.beamFade = 1.0 - ramp(glm::distance(billboard.position, stage.faced.eye), *range);
    }
    glow.isGlow = true;
    glow.billboard.sprite = glowSprite;
    glow.billboard.kind = Kind::spherical;
    const Card card = cardOf(billboard, unit, stage);
    glow.billboard.size = glm::vec2(static_cast<float>(glm::length(card.across) / unit));
    glow.billboard.anchor = glm::vec2(0.5F);
    glow.billboard.spin = 0.0F;
    glow.billboard.crop = wholeImage;
    if (billboard.sizeUnit == SizeUnit::world) {
        glow.billboard.position +=
            axis * ((0.5 - card.anchor.y) * std::copysign(glm::length(card.upward), billboard.size.y));
    }
    if (glow.opacity > 0.0) {
        addCard(glow, unit, stage, surfaces);
    }
}

/// In degrees: how far the eye is above the card's top edge, as its first frame stands.
double elevationOver(const Billboard& billboard, const Art& art, double unit, const Lens& lens) {
    const glm::vec2 anchor = billboard.anchor;
    const double base = (art.options.ownShapes ? art.rows[0][0].pivot.value_or(anchor) : anchor).y;
    const double height = billboard.size.y * unit;
    const glm::dvec3 top =
        billboard.position + lens.worldUp * std::max((1.0 - base) * height, -base * height);
    return glm::degrees(std::asin(glm::dot(lens.towardViewer(top), lens.worldUp)));
}

void addBillboard(Surface surface, const Stage& stage, double doubt, std::vector<Surface>& surfaces) {
    const Billboard billboard = surface.billboard;
    const Art& art = stage.artOf(billboard.sprite);
    const double unit = unitOf(billboard, stage);
    surface.offset = stage.casting ? glm::vec2(0.0F) : billboard.offset;
    const std::optional<Handover>& handover = art.options.handover;
    if (art.sheet.impostor) {
        addModel(surface, glm::dvec2(billboard.size) * unit, stage, surfaces);
    } else if (handover && !stage.casting &&
               elevationOver(billboard, art, unit, stage.faced) > handover->elevation + doubt) {
        surface.standsFor = &art;
        surface.billboard.sprite = handover->impostor;
        addModel(surface, glm::dvec2(billboard.size / handover->cardSize) * unit, stage, surfaces);
    } else if (art.options.endOn && billboard.kind == Kind::axial && !stage.casting) {
        addBeamAndGlow(surface, *art.options.endOn, unit, stage, surfaces);
    } else {
        addCard(surface, unit, stage, surfaces);
    }
}

bool isCulled(const Billboard& billboard, const Stage& stage) {
    const SpriteOptions& options = stage.artOf(billboard.sprite).options;
    const bool sizedInPixels = billboard.sizeUnit == SizeUnit::pixels || options.pixelRange.has_value();
    if (billboard.color.a == 0 || billboard.size.x == 0.0F || billboard.size.y == 0.0F ||
        billboard.dissolve >= 1.0F) {
        return true;
    }
    if (stage.casting) {
        return !billboard.castsShadow;
    }
    return (sizedInPixels && stage.faced.pixelSizeAt(billboard.position).y <= 0.0) ||
           (options.farFade && billboard.kind < Kind::axial &&
            glm::distance(billboard.position, stage.faced.eye) >= options.farFade->y);
}

void markStacked(std::vector<Surface>& surfaces, const Stage& stage) {
    std::vector<std::tuple<float, int, Surface*>> cutouts;
    for (Surface& surface : surfaces) {
        if (std::holds_alternative<Card>(surface.shape) && surface.art->options.blend == Blend::cutout) {
            cutouts.emplace_back(stage.faced.depthOf(stage.scene.billboards[surface.owner].position),
                                 surface.billboard.order, &surface);
        }
    }
    std::sort(cutouts.begin(), cutouts.end());
    for (std::size_t i = 1; i < cutouts.size(); ++i) {
        std::get<Surface*>(cutouts[i])->isStacked =
            std::get<float>(cutouts[i]) == std::get<float>(cutouts[i - 1]);
    }
}

} // namespace

std::optional<std::array<glm::dvec3, 4>> shownCorners(const Billboard& billboard, const Stage& stage) {
    if (isCulled(billboard, stage)) {
        return std::nullopt;
    }
    const Card card = swayed(cardOf(billboard, unitOf(billboard, stage), stage),
                             bendOf(billboard, stage.artOf(billboard.sprite), stage));
    const auto at = [&](float x, float y) {
        return card.at(0.5 + (glm::dvec2(x, y) - 0.5) * card.stretchAt(y));
    };
    const glm::vec4 crop = billboard.crop;
    return std::array{at(crop.x, crop.y), at(crop.z, crop.y), at(crop.z, crop.w), at(crop.x, crop.w)};
}

Bounds boundsOf(std::span<const glm::dvec3> points, const SpriteOptions& options, const Lens& lens) {
    constexpr double everywhere = 1e9;
    glm::dvec2 low(everywhere);
    glm::dvec2 high(-everywhere);
    double nearest = everywhere;
    for (const glm::dvec3& point : points) {
        if (!lens.orthographic && lens.depthOf(point) <= 0.0) {
            return {{-everywhere, -everywhere, everywhere, everywhere}, -everywhere};
        }
        low = glm::min(low, lens.pixelOf(point));
        high = glm::max(high, lens.pixelOf(point));
        nearest = std::min(nearest, lens.depthOf(point));
    }
    return {{low, high}, options.uprightDepth || options.depthBias != 0.0F ? -everywhere : nearest};
}

glm::dvec3 biased(const glm::dvec3& point, const glm::dvec3& centre, double bias, const Lens& lens) {
    if (bias == 0.0) {
        return point;
    }
    const double depth = lens.depthOf(centre);
    const double nearDepth = lens.nearDepthToward(centre);
    if (lens.orthographic) {
        return point + lens.back * std::min(bias, 0.999 * std::max(depth - nearDepth, 0.0));
    }
    // The whole billboard shrinks toward the eye, which moves nothing on screen.
    const double most = nearDepth > 0.0 && depth > 1.5 * nearDepth ? 1.0 - 1.5 * nearDepth / depth : 0.0;
    return glm::mix(point, lens.eye, std::min(bias / glm::distance(centre, lens.eye), most));
}

std::optional<glm::dvec3> uprightFront(const Card& card, const Surface& surface, const Lens& lens) {
    if (!surface.art->options.uprightDepth) {
        return std::nullopt;
    }
    const glm::dvec3 level = card.front - lens.worldUp * glm::dot(card.front, lens.worldUp);
    const bool edgeOn = std::abs(glm::dot(level, lens.towardViewer(surface.billboard.position))) <= 1e-3;
    return edgeOn || glm::distance(level, card.front) < 1e-6 ? std::nullopt : std::optional(level);
}

bool hasExactDepth(const Stage& stage, const Billboard& billboard) {
    const Lens& lens = stage.viewer;
    std::vector<Surface> surfaces;
    addBillboard({.billboard = billboard}, stage, 0.0, surfaces);
    return std::none_of(surfaces.begin(), surfaces.end(), [&](const Surface& surface) {
        const auto* const card = std::get_if<Card>(&surface.shape);
        const std::optional<glm::dvec3> front =
            card != nullptr ? uprightFront(*card, surface, lens) : std::nullopt;
        if (!front) {
            return false;
        }
        const std::array corners = drawnCorners(*card, *surface.art);
        return std::any_of(corners.begin(), corners.end(), [&](const glm::dvec3& corner) {
            const Ray ray = lens.rayThrough(lens.pixelOf(corner));
            return lens.clips(corner) ||
                   lens.clips(ray.at(ray.depthOfPlane(surface.billboard.position, *front)));
        });
    });
}

glm::dvec3 casterFront(const Surface& surface, const Lens& sun) {
    const Turn turn = turnToSun(surface.billboard, sun);
    const double spin = glm::radians(double{surface.billboard.spin});
    const glm::dvec3 right = turn.right * std::cos(spin) + turn.up * std::sin(spin);
    const glm::dvec3 up = turn.up * std::cos(spin) - turn.right * std::sin(spin);
    return glm::normalize(glm::cross(right, up + surface.bend * double{glm::sign(surface.billboard.size.y)}));
}

std::vector<Surface> layOut(const Stage& stage) {
    // Decluttering and handover switch a whole billboard. A close call is laid out each way.
    constexpr double pixelDoubt = 0.005;
    constexpr double degreeDoubt = 0.01;
    const std::array hidden{decluttered(stage, -pixelDoubt), decluttered(stage, 0.0),
                            decluttered(stage, pixelDoubt)};
    std::vector<Surface> surfaces;
    for (std::size_t i = 0; i < stage.scene.billboards.size(); ++i) {
        const Billboard& billboard = stage.scene.billboards[i];
        if (isCulled(billboard, stage)) {
            continue;
        }
        const Art& art = stage.artOf(billboard.sprite);
        const std::optional<Handover>& handover = art.options.handover;
        const bool isClose =
            hidden[0][i] != hidden[1][i] || hidden[1][i] != hidden[2][i] ||
            (handover && std::abs(elevationOver(billboard, art, unitOf(billboard, stage), stage.faced) -
                                  handover->elevation) <= degreeDoubt);
        for (std::size_t way = 0; way < hidden.size(); ++way) {
            if (const int tip = static_cast<int>(way) - 1; !hidden[way][i] && (isClose || tip == 0)) {
                addBillboard({.owner = i,
                              .billboard = billboard,
                              .ifTipped = isClose ? std::optional(tip) : std::nullopt},
                             stage, tip * degreeDoubt, surfaces);
            }
        }
    }
    markStacked(surfaces, stage);
    for (std::size_t i = 0; !stage.casting && i < stage.scene.ribbons.size(); ++i) {
        layOutRibbon(stage, i, surfaces);
    }
    return surfaces;
}

} // namespace check
