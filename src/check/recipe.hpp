#pragma once

#include "billboard/features.hpp"
#include "check/dice.hpp"
#include "check/test_art.hpp"

#include <span>

namespace check {

using detail::EnumSet;
using detail::Feature;

/// What a group's sprite is drawn as.
enum class Subject : std::uint8_t { card, lettering, impostor, ribbon };

/// One sprite of a generated scene, and the billboards that use it.
struct Group {
    Subject subject = Subject::card;
    ArtPlan art{};
    SpriteOptions options{};
    std::vector<Billboard> billboards{}; ///< For a ribbon, each gives the middle of a path.
    bool updated = false;
    bool glows = false;
    bool handsOver = false;
    /// The options go to its glow or its impostor, and not to its own sprite.
    bool linkedTakesOptions = false;
    bool fromBelow = false;
    bool tapers = false;
    bool tiles = false;
    bool liesFlat = false;
};

/// A setting that takes one value in a scene. Two recipes that claim the same one cannot be used together.
enum class Setting : std::uint8_t {
    technique,
    filter,
    transparency,
    solidOrder,
    hook,
    sun,
    quality,
    eye,
    projection,
    clipPlanes,
    mirror,
    passCamera,
    colorFormat,
    samples,
    depthFormat,
    depthRange,
    stencil,
    polygonOffset,
    origin,
    description,
    storage,
    depthTexture,
    history,
};

/// How to turn one thing on in a generated scene: a row of the feature table, a technique, or a convention of
/// the host's. It may change a group, each of a group's billboards, and then the whole scene.
struct Recipe {
    std::string_view name;
    detail::Features features{}; ///< Every row of the feature table that it turns on.
    void (*group)(Group&, Dice&) = nullptr;
    void (*billboard)(Billboard&, Dice&) = nullptr;
    void (*scene)(Scene&, Dice&) = nullptr;
    EnumSet<Subject> subjects{Subject::card}; ///< The groups that it applies to.
    EnumSet<Setting> claims{};
    float share = 0.5F; ///< Of the groups in a mixed scene.
    /// It hides other features or blurs the picture, so two others do not count as tested together beside it.
    bool masks = false;
};

/// In the order in which they are applied.
std::span<const Recipe> allRecipes();
/// Throws if there is none of that name.
const Recipe& recipeNamed(std::string_view name);

// The parts of allRecipes, in group_recipes.cpp, pass_recipes.cpp and host_recipes.cpp.
std::vector<Recipe> subjectRecipes();
std::vector<Recipe> frameRecipes();
std::vector<Recipe> artRecipes();
std::vector<Recipe> optionRecipes();
std::vector<Recipe> kindRecipes();
std::vector<Recipe> treeRecipes();
std::vector<Recipe> billboardRecipes();
std::vector<Recipe> techniqueRecipes();
std::vector<Recipe> lightRecipes();
std::vector<Recipe> passRecipes();
std::vector<Recipe> cameraRecipes();
std::vector<Recipe> targetRecipes();
std::vector<Recipe> habitRecipes();
std::vector<Recipe> historyRecipes();

} // namespace check
