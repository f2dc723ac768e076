#include "check/cases.hpp"

#include "check/reference/reference.hpp"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <utility>

namespace check {
namespace {

/// The reference does not say which mipmaps an impostor of a few pixels reads.
constexpr float smallestImpostor = 0.7F;

struct CrowdPlan {
    std::string_view name;
    int groups;
    int perGroup;
    glm::vec2 sizes; ///< From and to.
    glm::vec3 halfBox;
    glm::dvec3 eye{2.0, 4.5, 9.0};
};

const CrowdPlan& planOf(Crowd crowd) {
    static const std::array<CrowdPlan, 8> plans{{
        {"plain", 2, 7, {1.2F, 2.8F}, {3.5F, 2.0F, 2.5F}},
        {"mixed", 14, 2, {1.0F, 2.4F}, {4.5F, 2.5F, 2.5F}},
        {"points", 2, 700, {0.12F, 0.45F}, {6.0F, 4.5F, 2.0F}},
        {"specks", 2, 700, {0.03F, 0.1F}, {4.0F, 2.5F, 2.0F}},
        {"outlines", 6, 24, {0.2F, 1.6F}, {5.0F, 3.0F, 2.5F}},
        {"forest", 4, 160, {1.5F, 2.8F}, {2.5F, 1.2F, 5.0F}, {0.5, 0.3, 11.0}},
        {"smoke", 4, 30, {3.0F, 5.5F}, {1.5F, 1.0F, 3.0F}},
        {"flat", 4, 30, {0.8F, 1.8F}, {4.5F, 3.5F, 0.0F}, {0.0, 0.0, 10.0}},
    }};
    return plans.at(static_cast<std::size_t>(crowd));
}

Group startingGroup(Crowd crowd, int index, Dice& dice) {
    const CrowdPlan& plan = planOf(crowd);
    Group group{.art = {index % 3 == 1 ? Motif::card : Motif::blob},
                .fromBelow = plan.eye.y < plan.halfBox.y + 1.0};
    const bool blended = crowd == Crowd::points || crowd == Crowd::specks || crowd == Crowd::smoke;
    const bool cutout = crowd == Crowd::forest || crowd == Crowd::flat || (!blended && index % 2 == 0);
    group.options.blend = cutout ? Blend::cutout : Blend::alpha;
    if (crowd == Crowd::forest || crowd == Crowd::smoke) {
        group.art.motif = crowd == Crowd::forest ? Motif::trunk : Motif::puff;
    }
    for (int i = 0; i < plan.perGroup; ++i) {
        Billboard& one = group.billboards.emplace_back(Billboard{.position = dice.inBox(plan.halfBox)});
        one.size = glm::vec2(dice.between(plan.sizes.x, plan.sizes.y));
        one.size.x *= dice.between(0.75F, 1.1F);
        if (crowd == Crowd::outlines && !cutout && i == 0) { // Only a large blended one gets an octagon.
            one.size = glm::vec2(9.0F);
            one.position.z -= 2.0;
        }
    }
    return group;
}

bool applies(const Recipe& recipe, Crowd crowd, const Group& group, int index, Dice& dice) {
    const bool lucky = dice.chance(recipe.share);
    if (!recipe.subjects.has(group.subject)) {
        return false;
    }
    // Where billboards hide each other, plain ones must meet those that have the feature.
    const bool hides = crowd == Crowd::forest || crowd == Crowd::smoke || crowd == Crowd::flat;
    return crowd == Crowd::mixed ? lucky : !hides || index % 2 == 0;
}

/// A gentle arc through the billboard's position.
RibbonSource ribbonOf(const Group& group, const Billboard& middle, Dice& dice) {
    RibbonSource ribbon{.sprite = middle.sprite,
                        .width = std::min(0.6F * middle.size.x, 1.6F),
                        .color = middle.color,
                        .tile = group.tiles ? 1.3F : 0.0F,
                        .scroll = group.tiles ? 0.37F : 0.0F};
    if (group.liesFlat) {
        ribbon.normal = glm::vec3(0.0F, 1.0F, 0.8F) + dice.inBox(glm::vec3(0.3F));
    }
    const glm::dvec3 step = glm::vec3(0.55F, 0.0F, 0.0F) + dice.inBox({0.1F, 0.25F, 0.2F});
    // A wider one must bend less to count as gentle.
    const glm::dvec3 bend = dice.inBox({0.0F, 0.03F, 0.03F}) / std::max(ribbon.width * ribbon.width, 1.0F);
    for (int i = -4; i <= 4; ++i) {
        const double along = i;
        ribbon.points.push_back(middle.position + step * along + bend * (along * along));
        if (group.tapers) {
            ribbon.widths.push_back(ribbon.width * static_cast<float>(0.8 + 0.16 * along));
            ribbon.colors.push_back({static_cast<std::uint8_t>(170 + 20 * i), middle.color.g, middle.color.b,
                                     static_cast<std::uint8_t>(210 - 11 * i)});
        }
    }
    return ribbon;
}

SpriteId addSprite(Scene& scene, SpriteSource source) {
    scene.sprites.push_back(std::move(source));
    return static_cast<SpriteId>(scene.sprites.size() - 1);
}

SpriteSource paintedSprite(const ArtPlan& art, SpriteOptions options) {
    auto sheet = std::make_shared<const Sheet>(paintSheet(art, options));
    return {std::move(sheet), options};
}

/// Moves out the options that an impostor can have.
SpriteOptions takeImpostorOptions(SpriteOptions& options) {
    SpriteOptions taken{.blend = Blend::cutout};
    std::swap(taken.brightness, options.brightness);
    std::swap(taken.depthBias, options.depthBias);
    std::swap(taken.onTop, options.onTop);
    std::swap(taken.nearFade, options.nearFade);
    std::swap(taken.farFade, options.farFade);
    std::swap(taken.alphaCut, options.alphaCut);
    std::swap(taken.pixelRange, options.pixelRange);
    return taken;
}

SpriteSource spriteOf(Group group, Scene& scene, Dice& dice) {
    SpriteOptions& options = group.options;
    options.blendFrames &= !options.ownShapes; // The manual does not say how frames of two shapes blend.
    // Leave out what the library would warn has no effect.
    group.glows &= !group.handsOver;
    options.roundness = options.blend == Blend::additive || options.blend == Blend::multiply || options.onTop
                            ? 0.0F
                            : options.roundness;
    options.soft = options.blend == Blend::cutout || options.onTop ? 0.0F : options.soft;
    options.alphaCut = options.blend == Blend::cutout ? options.alphaCut : 0.5F;
    if (group.subject == Subject::impostor) {
        options.blend = Blend::cutout;
        return {ballImpostor(group.fromBelow), options};
    }
    if (group.subject == Subject::lettering) {
        return {std::make_shared<const Sheet>(paintLettering(dice.chance(0.7F))), options};
    }
    if (group.glows && group.linkedTakesOptions) {
        const SpriteId glow = addSprite(scene, paintedSprite(group.art, options));
        options = {
            .blend = dice.chance(0.5F) ? Blend::cutout : Blend::alpha, .endOn = glow, .blendFrames = false};
    } else if (group.glows) {
        options.endOn =
            addSprite(scene, paintedSprite({Motif::puff},
                                           {.blend = dice.chance(0.5F) ? Blend::additive : Blend::alpha}));
    }
    if (group.handsOver) {
        // Upside down, it is seen from below, where only a whole sphere of views has one right picture.
        group.fromBelow |= std::any_of(group.billboards.begin(), group.billboards.end(),
                                       [](const Billboard& one) { return one.size.y < 0.0F; });
        const SpriteId impostor =
            addSprite(scene, {ballImpostor(group.fromBelow), group.linkedTakesOptions
                                                                 ? takeImpostorOptions(options)
                                                                 : SpriteOptions{.blend = Blend::cutout}});
        const float smallest = std::abs(std::min_element(group.billboards.begin(), group.billboards.end(),
                                                         [](const Billboard& a, const Billboard& b) {
                                                             return std::abs(a.size.y) < std::abs(b.size.y);
                                                         })
                                            ->size.y);
        options.handover =
            Handover{impostor, 20.0F, glm::vec2(0.9F, 1.0F) * std::min(1.6F, smallest / smallestImpostor)};
    }
    group.art.motif = group.subject == Subject::ribbon ? Motif::stripe : group.art.motif;
    SpriteSource sprite = paintedSprite(group.art, options);
    if (group.updated) { // It reaches the frame's corner, which was clear and so outside any fitted outline.
        const int side = group.art.motif == Motif::pixels ? 4 : 14;
        const int area = side * side;
        sprite.patch =
            Patch{{1, 0}, {side, side, std::vector(static_cast<std::size_t>(area), Color{120, 230, 140})}};
    }
    return sprite;
}

void addGroup(Scene& scene, Group group, Dice& dice) {
    constexpr std::size_t mostCostlyShapes = 24;
    if (group.subject != Subject::card || group.handsOver) {
        group.billboards.resize(std::min(group.billboards.size(), mostCostlyShapes));
    }
    const SpriteId sprite = addSprite(scene, spriteOf(group, scene, dice));
    for (Billboard& billboard : group.billboards) {
        billboard.sprite = sprite;
        if (group.subject == Subject::impostor) {
            billboard.heading = dice.between(0, 360);
            billboard.size = glm::clamp(billboard.size * glm::vec2(0.8F, dice.between(0.5F, 1.1F)),
                                        smallestImpostor, 2.2F);
        }
        if (group.subject == Subject::ribbon) {
            scene.ribbons.push_back(ribbonOf(group, billboard, dice));
        } else {
            scene.billboards.push_back(billboard);
        }
    }
}

} // namespace

std::string Case::name() const {
    std::string text = std::string(planOf(crowd).name) + ", seed " + std::to_string(seed) + ":";
    for (const Recipe* const recipe : recipes) {
        text += (text.back() == ':' ? " " : " + ") + std::string(recipe->name);
    }
    return recipes.empty() ? text + " no features" : text;
}

detail::Features Case::features() const {
    detail::Features all;
    for (const Recipe* const recipe : recipes) {
        all |= recipe->features;
    }
    return all;
}

Scene generate(const Case& wanted) {
    const CrowdPlan& plan = planOf(wanted.crowd);
    std::vector<const Recipe*> recipes = wanted.recipes;
    std::sort(recipes.begin(), recipes.end()); // They all point into allRecipes, whose order counts.

    Scene scene{.camera = {glm::lookAt(plan.eye, glm::dvec3(0.0), {0, 1, 0}),
                           glm::perspective(glm::radians(42.0F), 1.25F, 1.0F, 60.0F)},
                .options = {.filter = Filter::bilinear},
                .size = {160, 128},
                .wall = Wall{{20, 12, 45, 100}, {-1.0, -0.2, -0.6}, {110, 100, 80}}};
    for (int index = 0; index < plan.groups; ++index) {
        const std::uint64_t seed = wanted.seed * 100 + static_cast<std::uint64_t>(index);
        Dice dice(seed, "group");
        Group group = startingGroup(wanted.crowd, index, dice);
        for (const Recipe* const recipe : recipes) {
            Dice own(seed, recipe->name);
            if (!applies(*recipe, wanted.crowd, group, index, own)) {
                continue;
            }
            if (recipe->group != nullptr) {
                recipe->group(group, own);
            }
            for (std::size_t i = 0; recipe->billboard != nullptr && i < group.billboards.size(); ++i) {
                recipe->billboard(group.billboards[i], own);
            }
        }
        addGroup(scene, std::move(group), dice);
    }
    for (const Recipe* const recipe : recipes) {
        if (Dice own(wanted.seed, recipe->name); recipe->scene != nullptr) {
            recipe->scene(scene, own);
        }
    }
    scene.unsettled = removeUnsettled(scene);
    return scene;
}

} // namespace check
