// The recipes for the features of sprites and of billboards. A generated scene is about 10 units from the
// eye, where a unit is about 16 pixels.
#include "check/recipe.hpp"

namespace check {
namespace {

constexpr EnumSet<Subject> anyQuad{Subject::card, Subject::lettering};
constexpr EnumSet<Subject> anyImage{Subject::card, Subject::ribbon};
constexpr EnumSet<Subject> anyBillboard{Subject::card, Subject::lettering, Subject::impostor};
constexpr EnumSet<Subject> anyButImpostor{Subject::card, Subject::lettering, Subject::ribbon};
constexpr EnumSet<Subject> anySubject{Subject::card, Subject::lettering, Subject::impostor, Subject::ribbon};

void giveFrames(Group& group, Dice& /*dice*/) {
    group.art.frames = {3, group.options.directions > 1 ? group.options.directions : 2};
}

void pickFrame(Billboard& billboard, Dice& dice) {
    billboard.frame = static_cast<float>(dice.below(12) - 3);
}

void sizeInPixels(Billboard& billboard, Dice& /*dice*/) {
    if (billboard.sizeUnit == SizeUnit::world) {
        billboard.sizeUnit = SizeUnit::pixels;
        billboard.size = glm::ceil(billboard.size * 16.0F);
    }
}

std::uint8_t levelFrom(int lowest, Dice& dice) {
    return static_cast<std::uint8_t>(lowest + dice.below(256 - lowest));
}

} // namespace

std::vector<Recipe> subjectRecipes() {
    return {
        {.name = "ribbon",
         .features = {Feature::ribbon},
         .group = [](Group& g, Dice&) { g.subject = Subject::ribbon; },
         .share = 0.2F},
        {.name = "tapered ribbon",
         .features = {Feature::ribbon},
         .group =
             [](Group& g, Dice&) {
                 g.subject = Subject::ribbon;
                 g.tapers = true;
             },
         .subjects = anyImage,
         .share = 0.2F},
        {.name = "tiled ribbon",
         .features = {Feature::ribbon},
         .group =
             [](Group& g, Dice&) {
                 g.subject = Subject::ribbon;
                 g.tiles = true;
             },
         .subjects = anyImage,
         .share = 0.2F},
        {.name = "flat ribbon",
         .features = {Feature::ribbon},
         .group =
             [](Group& g, Dice&) {
                 g.subject = Subject::ribbon;
                 g.liesFlat = true;
             },
         .subjects = anyImage,
         .share = 0.2F},
        {.name = "impostor",
         .features = {Feature::impostor},
         .group = [](Group& g, Dice&) { g.subject = Subject::impostor; },
         .share = 0.25F},
        {.name = "whole-sphere impostor",
         .features = {Feature::impostor, Feature::emission},
         .group =
             [](Group& g, Dice&) {
                 g.subject = Subject::impostor;
                 g.fromBelow = true;
             },
         .share = 0.25F},
        {.name = "lettering",
         .features = {Feature::lettering},
         .group =
             [](Group& g, Dice&) {
                 g.subject = Subject::lettering;
                 g.options.blend = Blend::alpha;
             },
         .share = 0.3F},
        {.name = "cutout",
         .features = {Feature::cutout},
         .group = [](Group& g, Dice&) { g.options.blend = Blend::cutout; },
         .subjects = anyImage},
        {.name = "alpha blending",
         .features = {Feature::alphaBlend},
         .group = [](Group& g, Dice&) { g.options.blend = Blend::alpha; },
         .subjects = anyImage,
         .share = 0.3F},
        {.name = "additive",
         .features = {Feature::additive},
         .group = [](Group& g, Dice&) { g.options.blend = Blend::additive; },
         .subjects = anyButImpostor,
         .share = 0.3F},
        {.name = "multiply",
         .features = {Feature::multiply},
         .group = [](Group& g, Dice&) { g.options.blend = Blend::multiply; },
         .subjects = anyButImpostor,
         .share = 0.2F},
    };
}

std::vector<Recipe> frameRecipes() {
    return {
        {.name = "directions",
         .features = {Feature::directions, Feature::severalFrames},
         .group = [](Group& g, Dice&) { g.options.directions = g.art.frames.y = 4; },
         .billboard = [](Billboard& b, Dice& dice) { b.heading = dice.between(-400, 400); }},
        {.name = "sprite sheet",
         .features = {Feature::severalFrames},
         .group =
             [](Group& g, Dice& dice) {
                 giveFrames(g, dice);
                 g.art.packing = dice.chance(0.5F) ? Packing::grid : Packing::spaced;
                 g.options.firstFrame = dice.below(2);
                 g.options.frameCount = 2 * dice.below(2);
                 g.options.loop = dice.chance(0.5F);
             },
         .billboard = pickFrame},
        {.name = "trimmed atlas",
         .features = {Feature::severalFrames},
         .group =
             [](Group& g, Dice& dice) {
                 giveFrames(g, dice);
                 g.art.packing = Packing::atlas;
             },
         .billboard = pickFrame},
        {.name = "ownShapes",
         .features = {Feature::ownShapes, Feature::severalFrames},
         .group =
             [](Group& g, Dice& dice) {
                 giveFrames(g, dice);
                 g.art.packing = Packing::shapes;
                 g.options.ownShapes = true;
             },
         .billboard = pickFrame},
        {.name = "frame blending",
         .features = {Feature::frameBlend, Feature::severalFrames},
         .group = giveFrames,
         .billboard = [](Billboard& b, Dice& dice) { b.frame += dice.between(0.2F, 0.8F); }},
        {.name = "frameRate",
         .features = {Feature::animation, Feature::frameBlend, Feature::severalFrames},
         .group =
             [](Group& g, Dice& dice) {
                 giveFrames(g, dice);
                 g.options.blendFrames = dice.chance(0.7F);
             },
         .billboard = [](Billboard& b, Dice& dice) { b.frameRate = dice.between(-3, 12); },
         .scene = [](Scene& s, Dice&) { s.options.time = 130.3; }},
        {.name = "startTime",
         .features = {Feature::startTime, Feature::animation, Feature::frameBlend, Feature::severalFrames},
         .group = giveFrames,
         .billboard =
             [](Billboard& b, Dice& dice) {
                 b.frameRate = dice.between(1, 12);
                 b.startTime = dice.between(127, 131);
             },
         .scene = [](Scene& s, Dice&) { s.options.time = 130.3; }},
    };
}

std::vector<Recipe> artRecipes() {
    return {
        {.name = "premultiplied art",
         .group = [](Group& g, Dice&) { g.art.alpha = Alpha::premultiplied; },
         .subjects = anyImage},
        {.name = "art on black",
         .features = {Feature::artOnBlack},
         .group = [](Group& g, Dice&) { g.art.alpha = Alpha::brightness; },
         .subjects = anyImage},
        {.name = "updateSprite",
         .features = {Feature::updated},
         .group = [](Group& g, Dice&) { g.updated = true; },
         .subjects = anyImage},
        {.name = "own filter",
         .features = {Feature::ownFilter},
         .group =
             [](Group& g, Dice& dice) {
                 g.options.filter = dice.chance(0.5F) ? Filter::nearest : Filter::trilinear;
             },
         .subjects = anyImage},
        {.name = "pixel art",
         .features = {Feature::ownFilter, Feature::pixelFilter},
         .group =
             [](Group& g, Dice& dice) {
                 g.art.motif = Motif::pixels;
                 g.options.filter = dice.chance(0.5F) ? Filter::nearest : Filter::pixel;
             }},
    };
}

std::vector<Recipe> optionRecipes() {
    return {
        {.name = "brightness",
         .features = {Feature::brightness},
         .group = [](Group& g, Dice& dice) { g.options.brightness = dice.chance(0.5F) ? 0.6F : 1.6F; },
         .subjects = anySubject},
        {.name = "alphaCut",
         .features = {Feature::alphaCut, Feature::cutout},
         .group =
             [](Group& g, Dice& dice) {
                 g.options.blend = Blend::cutout;
                 g.options.alphaCut = dice.chance(0.5F) ? 0.3F : 0.85F;
             },
         .subjects = {Subject::card, Subject::ribbon, Subject::impostor}},
        {.name = "minPixels",
         .features = {Feature::minPixels},
         .group = [](Group& g, Dice&) { g.options.minPixels = 7.0F; },
         .billboard =
             [](Billboard& b, Dice& dice) {
                 b.size *= glm::vec2{dice.between(0.15F, 0.3F), dice.chance(0.3F) ? 0.2F : 1.0F};
             },
         .subjects = anyImage},
        {.name = "soft",
         .features = {Feature::soft},
         .group = [](Group& g, Dice&) { g.options.soft = 3.0F; },
         .subjects = anyButImpostor},
        {.name = "depthBias",
         .features = {Feature::depthBias},
         .group = [](Group& g, Dice& dice) { g.options.depthBias = dice.between(1, 3); },
         .subjects = anySubject},
        {.name = "onTop",
         .features = {Feature::onTop},
         .group = [](Group& g, Dice&) { g.options.onTop = true; },
         .subjects = anySubject,
         .share = 0.3F},
        {.name = "nearFade",
         .features = {Feature::nearFade},
         .group = [](Group& g, Dice&) { g.options.nearFade = glm::vec2(6.0F, 12.0F); },
         .subjects = anySubject},
        {.name = "farFade",
         .features = {Feature::farFade},
         .group = [](Group& g, Dice&) { g.options.farFade = glm::vec2(8.0F, 12.5F); },
         .subjects = anySubject},
        {.name = "pixelRange",
         .features = {Feature::pixelRange},
         .group =
             [](Group& g, Dice& dice) {
                 g.options.pixelRange = dice.chance(0.5F) ? glm::vec2(12.0F, 18.0F) : glm::vec2(30.0F, 36.0F);
             },
         .subjects = anyBillboard},
        {.name = "uprightDepth",
         .features = {Feature::uprightDepth},
         .group = [](Group& g, Dice&) { g.options.uprightDepth = true; },
         .subjects = anyQuad},
    };
}

/// These make sense for one kind only, so they set it.
std::vector<Recipe> kindRecipes() {
    constexpr auto cylindrical = [](Billboard& b, Dice&) { b.kind = Kind::cylindrical; };
    constexpr auto roughlyEndOn = [](Billboard& b, Dice& dice) {
        b.kind = Kind::axial;
        b.axis = glm::vec3(2.0F, 4.5F, 9.0F) + dice.inBox(glm::vec3(5.0F));
    };
    return {
        {.name = "cylindrical",
         .features = {Feature::cylindrical},
         .billboard = cylindrical,
         .subjects = anyBillboard},
        {.name = "axial",
         .features = {Feature::axial},
         .billboard =
             [](Billboard& b, Dice& dice) {
                 b.kind = Kind::axial;
                 b.axis = dice.inBox(glm::vec3(2.0F));
             },
         .subjects = anyBillboard,
         .share = 0.35F},
        {.name = "fixed",
         .features = {Feature::fixed, Feature::cutoutDecal},
         .billboard =
             [](Billboard& b, Dice& dice) {
                 b.kind = Kind::fixed;
                 b.axis = dice.chance(0.3F)
                              ? glm::vec3(0, 1, 0)
                              : dice.inBox(glm::vec3(0.8F)) + glm::vec3(0, 0, dice.chance(0.7F) ? 1 : -1);
             },
         .subjects = anyBillboard,
         .share = 0.35F},
        {.name = "lean",
         .features = {Feature::lean, Feature::cylindrical},
         .group = [](Group& g, Dice& dice) { g.options.lean = dice.chance(0.5F) ? 18.0F : 60.0F; },
         .billboard = cylindrical,
         .subjects = anyQuad,
         .share = 0.35F},
        {.name = "handover",
         .features = {Feature::handover, Feature::cylindrical},
         .group = [](Group& g, Dice&) { g.handsOver = true; },
         .billboard = cylindrical,
         .share = 0.35F},
        {.name = "endOn",
         .features = {Feature::endOn, Feature::axial},
         .group = [](Group& g, Dice&) { g.glows = true; },
         .billboard = roughlyEndOn,
         .share = 0.35F},
        {.name = "options of a handover's impostor",
         .features = {Feature::handover, Feature::cylindrical},
         .group = [](Group& g, Dice&) { g.handsOver = g.linkedTakesOptions = true; },
         .billboard = cylindrical,
         .share = 0.35F},
        {.name = "options of an end-on glow",
         .features = {Feature::endOn, Feature::axial},
         .group = [](Group& g, Dice&) { g.glows = g.linkedTakesOptions = true; },
         .billboard = roughlyEndOn,
         .share = 0.35F},
        {.name = "snap",
         .features = {Feature::snap, Feature::pixelSize},
         .group = [](Group& g, Dice&) { g.options.snap = true; },
         .billboard =
             [](Billboard& b, Dice& dice) {
                 b.kind = Kind::spherical;
                 sizeInPixels(b, dice);
             },
         .subjects = anyQuad,
         .share = 0.35F},
    };
}

std::vector<Recipe> treeRecipes() {
    return {
        {.name = "sway",
         .features = {Feature::sway},
         .group = [](Group& g, Dice& dice) { g.options.sway = dice.chance(0.5F) ? 0.04F : 0.25F; },
         .scene =
             [](Scene& s, Dice& dice) {
                 s.options.wind = Wind{dice.inBox(glm::vec3(1.0F)) + glm::vec3(1.1F, 0, 0),
                                       dice.between(0.5F, 2.0F), 3.0F};
             },
         .subjects = anyBillboard,
         .share = 0.35F},
        {.name = "roundness",
         .features = {Feature::roundness},
         .group = [](Group& g, Dice& dice) { g.options.roundness = dice.chance(0.5F) ? 0.6F : 1.0F; },
         .scene =
             [](Scene& s, Dice&) {
                 s.options.sun =
                     s.options.sun.value_or(Sun{{-1.0F, 0.6F, 0.4F}, {255, 240, 200}, {120, 130, 160}});
             },
         .subjects = anyQuad,
         .share = 0.35F},
    };
}

std::vector<Recipe> billboardRecipes() {
    return {
        {.name = "size in pixels",
         .features = {Feature::pixelSize},
         .billboard = sizeInPixels,
         .subjects = anyQuad},
        {.name = "negative size",
         .billboard = [](Billboard& b, Dice& dice) { b.size[dice.below(2)] *= -1.0F; },
         .subjects = anyQuad},
        {.name = "spin",
         .features = {Feature::spin},
         .billboard = [](Billboard& b, Dice& dice) { b.spin = dice.between(-400, 400); },
         .subjects = anyQuad},
        {.name = "anchor",
         .features = {Feature::anchor},
         .billboard = [](Billboard& b,
                         Dice& dice) { b.anchor = dice.between(glm::vec2(-0.2F), glm::vec2(1.2F)); },
         .subjects = anyQuad},
        {.name = "color",
         .features = {Feature::tint},
         .billboard =
             [](Billboard& b, Dice& dice) {
                 b.color = {levelFrom(90, dice), levelFrom(90, dice), levelFrom(90, dice), b.color.a};
             },
         .subjects = anySubject},
        {.name = "color's alpha",
         .features = {Feature::translucent, Feature::tint},
         .billboard =
             [](Billboard& b, Dice& dice) {
                 b.color.a = static_cast<std::uint8_t>(dice.chance(0.2F) ? 90 : 160 + dice.below(40));
             },
         .subjects = anySubject},
        {.name = "order",
         .features = {Feature::order},
         .billboard = [](Billboard& b, Dice& dice) { b.order = static_cast<std::int8_t>(dice.below(5) - 2); },
         .subjects = anyBillboard},
        {.name = "declutter",
         .features = {Feature::declutter},
         .billboard =
             [](Billboard& b, Dice& dice) {
                 b.declutter = true;
                 b.priority = static_cast<float>(dice.below(3));
             },
         .subjects = anyQuad},
        {.name = "offset",
         .features = {Feature::offset},
         .billboard = [](Billboard& b,
                         Dice& dice) { b.offset = dice.between(glm::vec2(-25.0F), glm::vec2(25.0F)); },
         .subjects = anyBillboard},
        {.name = "crop",
         .features = {Feature::crop},
         .billboard =
             [](Billboard& b, Dice& dice) {
                 b.crop = glm::vec4{dice.between(glm::vec2(0.0F), glm::vec2(0.3F)),
                                    dice.between(glm::vec2(0.6F), glm::vec2(1.0F))};
             },
         .subjects = anyQuad},
        {.name = "dissolve",
         .features = {Feature::dissolve},
         .billboard = [](Billboard& b,
                         Dice& dice) { b.dissolve = dice.chance(0.1F) ? 1.0F : dice.between(0.1F, 0.6F); },
         .subjects = anyBillboard,
         .share = 0.3F},
        {.name = "twins in one plane",
         .group =
             [](Group& g, Dice&) {
                 for (std::size_t i = 1; i < g.billboards.size(); i += 2) {
                     g.billboards[i] = g.billboards[i - 1];
                     g.billboards[i].size *= 0.7F;
                 }
             }},
    };
}

} // namespace check
