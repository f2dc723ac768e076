// Decals, stains and flat ribbons.
#include "pairs/host_program.hpp"

namespace test {
namespace {

class Decals : public HostProgram {
protected:
    const Camera above = lookingAt({0, 0, 0}, {0.3, 3, 4}, cameraAt().clipFromView);
    const std::array<glm::dvec3, 2> road{{{0, 0, 2}, {0, 0, -2}}};
};

TEST_F(Decals, WhatStandsOnOneOrLiesInItIsOverIt) {
    const Billboard character{.position = {0, 0, -1},
                              .kind = Kind::cylindrical,
                              .size = {1, 0.5F},
                              .anchor = {0.5F, 0},
                              .color = red};
    const Billboard mark{.position = {0.5, 0, -0.6}, .kind = Kind::fixed, .size = {0.5F, 0.5F}, .color = red};
    const Billboard ring{.kind = Kind::fixed, .size = {4, 4}, .spin = 20, .color = green};
    const std::array strip{Ribbon{.points = road, .width = 4, .color = green, .normal = glm::vec3(0, 1, 0)}};
    for (const Billboard& one : {character, mark}) {
        const std::array both{one, ring};
        const std::span alone(both.data(), 1);
        const std::ptrdiff_t whole = countOf(shoot({.camera = above, .transient = alone}), red);
        EXPECT_GT(whole, 20);
        EXPECT_EQ(countOf(shoot({.camera = above, .transient = both}), red), whole);
        EXPECT_EQ(countOf(shoot({.camera = above, .transient = alone, .ribbons = strip}), red), whole);
    }
}

TEST_F(Decals, ACutoutShowsWholeOnTheSurfaceThatItLiesIn) {
    const Billboard decal{.position = {0.3, 0, 0.2},
                          .sprite = cutout,
                          .kind = Kind::fixed,
                          .size = {2, 2},
                          .spin = 30,
                          .color = red};
    const std::array both{decal,
                          Billboard{.sprite = cutout, .kind = Kind::fixed, .size = {30, 30}, .color = green}};
    const std::ptrdiff_t whole =
        countOf(shoot({.camera = above, .transient = std::span(both).first(1)}), red);
    for (const bool sorted : {true, false}) {
        EXPECT_EQ(
            countOf(shoot({.camera = above, .transient = both, .options = {.sortSolids = sorted}}), red),
            whole);
        EXPECT_EQ(view.pick({64, 64}).value().transient, 0U);
    }
}

TEST_F(Decals, AFlatRibbonCoversWhatAFixedQuadDoes) {
    const std::array strip{Ribbon{.points = road, .width = 1, .normal = glm::vec3(0, 2, 0)}};
    const std::array quad{Billboard{.kind = Kind::fixed, .size = {1, 4}}};
    for (const double height : {2.0, -2.0}) {
        const Camera beside = lookingAt({0, 0, 0}, {4, height, 1}, cameraAt().clipFromView);
        const auto pixels = static_cast<double>(countShowing(shoot({.camera = beside, .transient = quad})));
        EXPECT_NEAR(static_cast<double>(countShowing(shoot({.camera = beside, .ribbons = strip}))), pixels,
                    4.0);
    }
}

TEST_F(Decals, AStainMultipliesWhatIsBehindItInEveryMode) {
    set.add({.position = {0, 0, -1}, .sprite = cutout, .size = {4, 4}, .color = {200, 100, 240}});
    set.add({.sprite = renderer.addSprite(filled(8, {255, 0, 128, 128}), {.blend = Blend::multiply}),
             .size = {3, 3}});
    set.add({.position = {1, 0, 0.5}, .sprite = blended, .color = green});
    for (const DrawOptions& options : {DrawOptions{}, DrawOptions{.transparency = Transparency::weighted},
                                       DrawOptions{.blendedScale = 0.5F}}) {
        shootSet(cameraAt(), options);
        EXPECT_TRUE(sameColor(target.centre(), {200, 50, 180}));
        EXPECT_TRUE(sameColor(target.at(88, 64), green));
    }
}

} // namespace
} // namespace test
