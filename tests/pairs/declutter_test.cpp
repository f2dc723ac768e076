// Decluttering goes by what is really on screen.
#include "billboard/visibility/screen_grid.hpp"
#include "pairs/chart.hpp"

namespace test {
namespace {

class Decluttering : public HostProgram {
protected:
    std::size_t shownOf(std::vector<Billboard> all,
                        const std::function<bool(const Billboard&)>& isCovered = {}) {
        for (Billboard& one : all) {
            one.declutter = true;
        }
        picture = shoot({.camera = cameraAt(), .transient = all, .isCovered = isCovered});
        return stats.drawn;
    }

    Image picture;
};

TEST_F(Decluttering, TurnedBarsHideEachOtherOnlyIfTheyTouch) {
    const Billboard bar{.size = {4, 0.2F}, .spin = 45};
    EXPECT_EQ(shownOf({bar, {.position = {0.29, 0, 0}, .size = bar.size, .spin = 45}}),
              2U); // They touch at 0.283.
    EXPECT_EQ(shownOf({bar, {.position = {0.27, 0, 0}, .size = bar.size, .spin = 45}}), 1U);
    EXPECT_EQ(shownOf({bar, {.size = bar.size, .spin = -45}}), 1U); // No corner of either is in the other.
}

TEST_F(Decluttering, WhatCannotBeSeenHidesNothing) {
    const Billboard marker{.color = green};
    const SpriteId fadedOut = renderer.addSprite(filled(8), {.nearFade = glm::vec2(8, 9)});
    for (const Billboard& unseen : {Billboard{.sprite = fadedOut}, Billboard{.color = {255, 255, 255, 5}},
                                    Billboard{.sprite = cutout, .color = {255, 255, 255, 100}},
                                    Billboard{.size = {1, 0.01F}}, Billboard{.offset = {30, 0}}}) {
        shownOf({unseen, marker});
        EXPECT_EQ(target.centre(), green);
    }
    const Billboard behindAHill{.position = {0, 0, -1}, .color = red};
    EXPECT_EQ(shownOf({behindAHill, marker}), 1U);
    shownOf({behindAHill, marker}, [](const Billboard& one) { return one.position.z < 0.0; });
    EXPECT_EQ(target.centre(), green);
}

TEST_F(Decluttering, AGroupShowsOrHidesAsOne) {
    const Billboard icon{.priority = 2, .declutterGroup = 7};
    const Billboard name{.position = {0.7, 0, 0}, .declutterGroup = 7};
    for (const auto& [priority, shown] : {std::pair(1.0F, 2U), {3.0F, 1U}}) {
        const std::vector all{name, {.position = {1.4, 0, 0}, .color = red, .priority = priority}, icon};
        EXPECT_EQ(shownOf(all), shown);
        EXPECT_EQ(target.centre(), shown == 2 ? white : black);

        check::Scene scene = chart();
        scene.billboards = all;
        for (Billboard& one : scene.billboards) {
            one.declutter = true;
        }
        EXPECT_EQ(pixelAt(pictureOf(scene), 50, 50), target.centre());
    }
}

TEST(ScreenGrid, EachOfACrowdOfSpecksIsComparedWithFew) {
    for (const float side : {0.001F, 0.03F, 0.6F}) {
        std::vector<detail::ScreenQuad> quads;
        for (int i = 0; i < 20'000; ++i) {
            const glm::vec2 at = 100.0F + glm::vec2(i % 141, i / 141) * 0.04F;
            quads.emplace_back(std::array{at, at + glm::vec2(side, 0), at + side, at + glm::vec2(0, side)});
        }
        detail::ScreenGrid grid;
        grid.reset({1280, 720}, glm::vec2(side));
        for (const detail::ScreenQuad& quad : quads) {
            if (grid.hasRoomFor(quad, -0.01F)) {
                grid.add(quad);
            }
        }
        EXPECT_LT(grid.comparisons(), 20 * quads.size()) << side;
    }
}

} // namespace
} // namespace test
