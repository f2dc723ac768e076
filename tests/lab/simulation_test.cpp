#include "harness/coarse_bakes.hpp"
#include "harness/helpers.hpp"
#include "lab/assets/builtins.hpp"
#include "lab/camera/player_controls.hpp"
#include "lab/format/image_scene.hpp"
#include "lab/format/open_scene.hpp"

#include "lab/simulation/simulation.hpp"
#include "lab/simulation/variation.hpp"

namespace test {
namespace {

using namespace lab;

using Emitted = ShotVisuals;

Emitted shotsAt(Document& scene, double time) {
    scene.start.time = time;
    removeExpiredShots(scene.start, scene.shots);
    Emitted emitted;
    buildShotVisuals(openingOf(scene), Obstacles(scene.world), emitted);
    return emitted;
}

TEST(PlayerControls, SpeedAndRateOfFireDoNotDependOnTheFrameRate) {
    for (const int framesPerSecond : {4, 10, 500}) {
        Document scene;
        PlayerControls controls;
        controls.steer(scene, scene.start, {.clicks = 1, .triggerHeld = true}, 0.0);
        for (int frame = 0; frame < 2 * framesPerSecond; ++frame) {
            scene.start.time += 1.025 / framesPerSecond;
            controls.steer(scene, scene.start, {.move = {0, 0, 1}, .triggerHeld = true},
                           1.025 / framesPerSecond);
        }
        EXPECT_NEAR(scene.start.camera.position.z, 5.0 - 8.0 * 2.05, 1e-9);
        ASSERT_EQ(controls.shotsFired, 21U);
        EXPECT_NEAR(scene.start.fired[13].firedAt, 1.3, 1e-6);
    }
}

TEST(PlayerControls, AClickInsideOneFrameFiresOnce) {
    Document scene;
    PlayerControls controls;
    controls.steer(scene, scene.start, {.clicks = 1}, 0.5);
    controls.steer(scene, scene.start, {}, 0.5);
    EXPECT_EQ(scene.start.fired.size(), 1U);
}

TEST(PlayerControls, ShotsLeaveFromEachSideInTurnAndMeetAtWhatIsUnderTheCursor) {
    Document scene;
    scene.world.ground = Ground{};
    scene.start.camera = {.position = {5e6, 4, 0}, .target = {5e6, 4, -1}, .fov = 90.0F};
    // The second pane is 200 pixels square, and its middle is at 400, 100. This ray goes 0.5 right and 0.2
    // down for each unit ahead, so it meets the ground 20 ahead.
    const std::array panes{Pane{.width = 300, .height = 200}, Pane{.left = 300, .width = 200, .height = 200}};
    PlayerControls().steer(scene, scene.start, {.clicks = 2, .sight = sightAt(panes, {450.0, 80.0})}, 0.0, {},
                           Obstacles(scene.world));
    ASSERT_EQ(scene.start.fired.size(), 2U);
    EXPECT_GT(scene.start.fired[0].position.x - 5e6, 0.5);
    EXPECT_LT(scene.start.fired[1].position.x - 5e6, -0.5);
    for (const Shot& shot : scene.start.fired) {
        const glm::dvec3 way = shot.direction;
        EXPECT_LT(
            glm::distance(shot.position - way * (shot.position.y / way.y), glm::dvec3(5e6 + 10, 0, -20)),
            1e-2);
    }
}

TEST(PlayerControls, HeldFireIsSeparateBoltsInTheShowcaseAndRoundOnesOwnPicture) {
    const CoarseBakes bakes;
    for (Document scene : {openScene("showcase"), imageScene({"own", builtinImage("disc")})}) {
        scene.guns.clear();
        scene.start.camera.target.y = scene.start.camera.position.y + 1.0;
        PlayerControls controls;
        for (int frame = 0; frame < 60; ++frame) {
            scene.start.time += 1.0 / 60.0;
            controls.steer(scene, scene.start, {.clicks = frame == 0 ? 1 : 0, .triggerHeld = true},
                           1.0 / 60.0);
        }
        const std::vector<Bolt> bolts = shotsAt(scene, scene.start.time).bolts;
        ASSERT_GE(bolts.size(), 6U);
        for (std::size_t i = 2; i < bolts.size();
             ++i) { // The gap to the last from that side is longer than a bolt.
            EXPECT_GT(glm::distance(bolts[i].billboard.position, bolts[i - 2].billboard.position),
                      2.0 * bolts[i].billboard.size.y);
        }
    }
}

TEST(PlayerControls, TheCrosshairIsStraightAheadEvenUnderAFloatingPanel) {
    const Document scene;
    const std::array panes{Pane{.width = 800, .height = 600, .covered = 300}};
    EXPECT_EQ(centreOf(panes[0]), glm::dvec2(550, 300));
    EXPECT_LT(
        glm::distance(rayThrough(openingOf(scene), sightAt(panes, centreOf(panes[0])).value()).direction,
                      glm::dvec3(0, 0, -1)),
        1e-6);
    EXPECT_FALSE(sightAt(panes, {801.0, 5.0}));
}

TEST(Camera, HasTheRightAndRollThatTheFormatPromises) {
    EXPECT_LT(glm::distance(viewpointOf({.position = {0, 10, 0}}).right, glm::vec3(1, 0, 0)), 1e-6F);
    EXPECT_LT(glm::distance(viewpointOf({.position = {0, -10, 0}}).right, glm::vec3(1, 0, 0)), 1e-6F);
    EXPECT_LT(glm::distance(viewpointOf(CameraPose{.roll = 90.0F}).right, glm::vec3(0, 1, 0)), 1e-6F);
    EXPECT_LT(glm::distance(turned({}, {90.0, 0.0}).target, glm::dvec3(5, 0, 5)), 1e-9);
}

TEST(Shots, StartBelowTheCameraFlyTrailAndExpire) {
    Document scene;
    fire(openingOf(scene), scene.start);
    const Emitted flying = shotsAt(scene, 0.5);
    const Billboard& bolt = flying.bolts.at(0).billboard;
    EXPECT_LT(glm::distance(bolt.position, glm::dvec3(0, -1, 5 - 20)), 1e-6);
    EXPECT_TRUE(bolt.kind == billboard::Kind::axial && bolt.size == glm::vec2(0.5F, 10.0F) &&
                bolt.axis == glm::vec3(0, 0, -1));
    ASSERT_GT(flying.debris.size(), 5U);
    EXPECT_LT(flying.debris.front().color.a, flying.debris.back().color.a);
    EXPECT_TRUE(shotsAt(scene, 3.01).bolts.empty());
    EXPECT_TRUE(shotsAt(scene, 4.01).debris.empty() && scene.start.fired.empty());
}

TEST(Shots, HangAtSpeedZero) {
    Document scene;
    scene.shots.speed = 0.0F;
    fire(openingOf(scene), scene.start);
    EXPECT_TRUE(shotsAt(scene, 100.0).bolts.at(0).billboard.position == glm::dvec3(0, -1, 5));
}

TEST(Shots, SparkWhereTheyMeetTheGround) {
    Document scene{{.world = {.ground = Ground{}}, .shots = {.speed = 50.0F, .trail = false}}};
    scene.start.camera = {.position = {0, 31, 0}, .target = {40, 1, 0}};
    fire(openingOf(scene), scene.start);
    EXPECT_TRUE(shotsAt(scene, 0.99).debris.empty());
    const Emitted hit = shotsAt(scene, 1.02);
    ASSERT_GT(hit.debris.size(), 10U);
    for (const Billboard& spark : hit.debris) {
        EXPECT_LT(glm::distance(spark.position, glm::dvec3(40, 0, 0)), 0.5);
    }
    EXPECT_TRUE(shotsAt(scene, 1.2).bolts.empty());
}

TEST(Shots, TheSimulationKeepsOneBillboardForEachBolt) {
    Document scene;
    Simulation simulation(scene, scene.render);
    for (int frame = 0; frame < 100; ++frame) {
        scene.start.time = 0.11 * frame;
        if (frame < 50) {
            fire(openingOf(scene), scene.start);
        }
        simulation.update(openingOf(scene));
        ASSERT_EQ(simulation.billboardSet().size(),
                  static_cast<std::size_t>(std::max(std::min(frame, 49) - std::max(frame - 27, 0) + 1, 0)));
    }
}

TEST(Scatter, IsUniformInItsBox) {
    const Scene scene{.scatters = {{{{.position = {100, 0, 0}}}, {.count = 40'000, .box = {10, 0, 4}}}}};
    glm::dvec3 mean(0);
    glm::dvec3 variance(0);
    forEachStatic(scene, [&](const Billboard& one, const Placement&) {
        const glm::dvec3 offset = one.position - glm::dvec3(100, 0, 0);
        ASSERT_TRUE(std::abs(offset.x) <= 5 && offset.y == 0 && std::abs(offset.z) <= 2);
        mean += offset / 40'000.0;
        variance += offset * offset / 40'000.0;
    });
    EXPECT_LT(glm::length(mean), 0.05);
    EXPECT_LT(glm::distance(variance, glm::dvec3(100, 0, 16) / 12.0), 0.15);
}

// Saved scenes depend on these numbers. From a state of zero they are SplitMix64's published ones.
TEST(Scatter, ItsRandomNumbersAreFixed) {
    Random random(0, 0);
    EXPECT_EQ(random.bits(), 0xE220A8397B1DCDAFU);
    EXPECT_EQ(random.bits(), 0x6E789E6AA1B965F4U);
}

TEST(Sliders, ShareACountInTheScenesProportions) {
    const Placement tree{{.kind = billboard::Kind::cylindrical}};
    const Scene original{.scatters = {{tree, {.count = 30}}, {{}, {.count = 5}}, {tree, {.count = 10}}}};
    Scene scene = original;
    resize(scene, original, Population::trees, 0);
    resize(scene, original, Population::trees, 400);
    EXPECT_EQ(scene.scatters[0].distribution.count, 300);
    EXPECT_EQ(scene.scatters[1].distribution.count, 5);
    EXPECT_EQ(scene.scatters[2].distribution.count, 100);
}

TEST(Obstacles, AWideOneTakesAtMostFourEntriesAndTheNearestOfAnySizeIsHit) {
    lab::Obstacles obstacles;
    obstacles.addTree({3, 0, -100}, 1.0F, 10.0F);
    obstacles.addTree({3, 0, -60}, 30.0F, 10.0F);
    EXPECT_LE(obstacles.entryCount(), 8U);
    EXPECT_NEAR(obstacles.firstHit({3, 1.5, 0}, {0, 0, -1}, 500.0).distance, 30.0,
                0.31); // Where the cone is widest.
    EXPECT_NEAR(obstacles.firstHit({3, 1.5, -120}, {0, 0, 1}, 500.0).distance, 19.0, 0.31);
}

} // namespace
} // namespace test
