// Emitters and trails, with no OpenGL.
#include "billboard/emitter.hpp"
#include "billboard/trail.hpp"
#include "harness/helpers.hpp"

namespace test {
namespace {

using billboard::Billboard;
using billboard::EmitterOptions;

std::vector<Billboard> particlesOf(const billboard::Emitter& emitter, double time) {
    std::vector<Billboard> all;
    const billboard::Camera alongZ{.clipFromView = glm::mat4(1.0F)};
    emitter.forEachParticle(time, alongZ, [&](const Billboard& one) { all.push_back(one); });
    return all;
}

std::vector<Billboard> particlesOf(const EmitterOptions& options, double time) {
    return particlesOf(billboard::Emitter(options), time);
}

TEST(Emitters, FollowAParabolaAndStretchAlongItAsSeen) {
    const std::vector<Billboard> one = particlesOf(EmitterOptions{.distribution = {.count = 1},
                                                                  .lifetime = 4,
                                                                  .velocity = {3, 0, 7},
                                                                  .acceleration = {0, -2, 0},
                                                                  .stretch = 0.2F},
                                                   8.0);
    EXPECT_LT(glm::distance(one.at(0).position, glm::dvec3(6, -4, 14)), 1e-5);
    EXPECT_EQ(one[0].kind, billboard::Kind::axial);
    EXPECT_LT(glm::distance(one[0].axis, glm::vec3(0.6F, -0.8F, 0)), 1e-6F);
    EXPECT_NEAR(one[0].size.y, 1.0F + 5.0F * 0.2F, 1e-5F);
}

TEST(Emitters, DragAgreesWithSteppingTheForces) {
    for (const float drag : {0.0F, 1e-7F, 1e-3F, 0.19F, 0.21F, 3.0F, 200.0F}) {
        glm::dvec3 position(0);
        glm::dvec3 velocity(5, 2, 0);
        constexpr int steps = 150'000;
        for (int i = 0; i < steps; ++i) {
            const glm::dvec3 before = velocity;
            velocity += (glm::dvec3(0, -9, 1) - double{drag} * velocity) * (1.5 / steps);
            position += (before + velocity) * (0.75 / steps);
        }
        const EmitterOptions options{.distribution = {.count = 1},
                                     .velocity = {5, 2, 0},
                                     .acceleration = {0, -9, 1},
                                     .burst = true,
                                     .drag = drag};
        EXPECT_LT(glm::distance(particlesOf(options, 1.5).at(0).position, position), 2e-4) << drag;
    }
}

TEST(Emitters, AreBornAtASteadyRateBetweenStartAndStop) {
    billboard::Emitter emitter({.distribution = {.count = 200}, .start = 10.0, .stop = 10.5});
    for (const auto& [time, count] :
         {std::pair(9.9, 0U), {10.2, 20U}, {11.0, 50U}, {12.3, 20U}, {12.5, 0U}}) {
        EXPECT_EQ(particlesOf(emitter, time).size(), count) << time;
        EXPECT_EQ(emitter.hasEnded(time), time >= 12.5);
    }
    emitter.start(11.0);
    EXPECT_EQ(particlesOf(emitter, 11.3).size(), 80U);
    EXPECT_FALSE(emitter.hasEnded(1e6));
}

TEST(Emitters, KeepTheirCountAtEveryMomentOfABirth) {
    const billboard::Emitter emitter({.distribution = {.count = 10}, .lifetime = 1});
    for (int i = -40; i < 200; ++i) {
        ASSERT_EQ(particlesOf(emitter, 0.05 * i).size(), 10U) << i;
    }
}

TEST(Emitters, BurstsOverlapAndEachKeepsItsPlace) {
    billboard::Emitter emitter({.distribution = {.count = 3}, .start = HUGE_VAL, .burst = true});
    EXPECT_TRUE(emitter.hasEnded(0.0));
    emitter.start(1.0, glm::dvec3(1, 0, 0));
    emitter.start(1.0, glm::dvec3(2, 0, 0));
    emitter.start(2.0, glm::dvec3(3, 0, 0));
    std::vector<double> places;
    for (const Billboard& one : particlesOf(emitter, 2.5)) {
        places.push_back(one.position.x);
    }
    EXPECT_THAT(places, testing::ElementsAre(1, 1, 1, 2, 2, 2, 3, 3, 3));
    EXPECT_EQ(particlesOf(emitter, 3.5).size(), 3U);
}

TEST(Emitters, LivesVaryAndCurvesRunOverEachOwnLife) {
    const EmitterOptions varied{.distribution = {.count = 4000}, .burst = true, .lifetimeVariation = 0.5F};
    EXPECT_EQ(particlesOf(varied, 0.99).size(), 4000U);
    EXPECT_NEAR(static_cast<double>(particlesOf(varied, 1.5).size()), 2000.0, 150.0);

    const Billboard one = particlesOf(EmitterOptions{.billboard = {.color = {255, 128, 255}},
                                                     .distribution = {.count = 1},
                                                     .fade = {0, 0},
                                                     .burst = true,
                                                     .colors = {{0, 0, 0}, {200, 200, 0}, {100, 200, 0, 55}},
                                                     .sizes = {1, 5}},
                                      1.5)
                              .at(0);
    EXPECT_EQ(one.color, (Color{150, 100, 0, 155}));
    EXPECT_NEAR(one.size.x, 4.0F, 1e-5F);
}

TEST(Emitters, LeaveTheirParticlesWhereTheyWereBorn) {
    billboard::Emitter carried({.distribution = {.count = 4}, .lifetime = 4});
    carried.moveTo({0, 0, 0}, 0.0);
    carried.moveTo({40, 0, 0}, 4.0);
    const billboard::Emitter travelling(
        {.distribution = {.count = 4}, .lifetime = 4, .points = {{0, 0, 0}, {100, 0, 0}}, .speed = 10});
    for (const billboard::Emitter* const emitter : {&std::as_const(carried), &travelling}) {
        for (std::size_t i = 0; i < 4; ++i) {
            EXPECT_NEAR(particlesOf(*emitter, 4.0).at(i).position.x, 5.0 + 10.0 * static_cast<double>(i),
                        1e-9);
        }
    }
}

TEST(Emitters, EachHasItsOwnSeedUnlessGivenOne) {
    EmitterOptions options{.distribution = {.count = 5}, .spread = 1};
    EXPECT_NE(particlesOf(options, 1.0), particlesOf(options, 1.0));
    options.distribution.seed = 7;
    EXPECT_EQ(particlesOf(options, 1.0), particlesOf(options, 1.0));
}

TEST(Emitters, RefuseWhatMakesNoSenseByName) {
    for (const auto& [options, cause] : std::vector<std::pair<EmitterOptions, std::string>>{
             {{.distribution = {.count = 16'000'001}}, "16,000,000"},
             {{.lifetime = 0, .name = "fire"}, "fire: lifetime"},
             {{.velocity = {NAN, 0, 0}}, "velocity"},
             {{.sizes = {1}}, "2 to 8"},
             {{.growth = 2, .sizes = {1, 2}}, "place of"}}) {
        EXPECT_THAT(errorOf([given = options] { billboard::Emitter{given}; }).what(), HasSubstr(cause));
    }
}

TEST(Trails, TaperAndFadeOverTheirLifeAtAnyFrameRate) {
    for (const int rate : {7, 60, 5000}) {
        billboard::Trail trail({.life = 0.5F, .width = 2});
        for (int frame = 0; frame <= 3 * rate; ++frame) {
            trail.moveTo({10.0 * frame / rate, 0, 0}, 1.0 * frame / rate);
        }
        const billboard::Ribbon ribbon = trail.ribbon(3.0);
        EXPECT_LE(ribbon.points.size(), 131U);
        EXPECT_NEAR(ribbon.points.front().x, 25.0, 1e-9);
        EXPECT_NEAR(ribbon.points.back().x, 30.0, 1e-9);
        for (std::size_t i = 0; i < ribbon.points.size(); ++i) {
            const double left = (ribbon.points[i].x - 25.0) / 5.0;
            EXPECT_NEAR(ribbon.widths[i], 2.0 * left, 1e-5);
            EXPECT_NEAR(ribbon.colors[i].a, 255.0 * left, 0.51);
        }
        EXPECT_FALSE(trail.hasEnded(3.4));
        EXPECT_TRUE(trail.hasEnded(3.5) && trail.ribbon(3.5).points.empty());
        trail.moveTo({0, 0, 0}, 1.0);
        EXPECT_TRUE(trail.ribbon(1.0).points.empty());
    }
}

} // namespace
} // namespace test
