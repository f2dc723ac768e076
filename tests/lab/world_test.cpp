#include "harness/helpers.hpp"
#include "lab/camera/player_controls.hpp"
#include "lab/simulation/simulation.hpp"
#include "lab/simulation/variation.hpp"

namespace test {
namespace {

using namespace lab;

Scene hillyScene() {
    return {.world = {.ground = Ground{.height = 3.0, .hills = 20.0F, .hillSize = 100.0F, .level = 10.0F}}};
}

TEST(Hills, AreLevelAtTheStartMeetTheirMeshAndStopARayAtTheirSurface) {
    const Terrain terrain(hillyScene().world);
    EXPECT_EQ(terrain.heightAt({2, 0, -1}), 3.0);
    Dice dice(1);
    double highest = 0.0;
    for (int i = 0; i < 300; ++i) {
        const int x = 10 + dice.below(70);
        const int z = 10 + dice.below(70);
        const glm::dvec3 inTriangle = 0.5 * terrain.corner(x, z) +
                                      0.3 * terrain.corner(x + i % 2, z + 1 - i % 2) +
                                      0.2 * terrain.corner(x + 1, z + 1);
        ASSERT_NEAR(terrain.heightAt(inTriangle), inTriangle.y, 1e-6);
        highest = std::max(highest, inTriangle.y);

        const glm::dvec3 start = inTriangle + glm::dvec3(0, 9, 0);
        const glm::dvec3 down = glm::normalize(glm::dvec3(dice.inCube(0.5F)) - glm::dvec3(0, 1.5, 0));
        const glm::dvec3 hit = start + down * terrain.distanceAlong(start, down, 100.0);
        ASSERT_NEAR(hit.y, terrain.heightAt(hit), 0.05);
    }
    EXPECT_GT(highest, 13.0);
}

TEST(Hills, CannotBeFlownIntoAndNorCanLevelGround) {
    for (const Scene& world : {hillyScene(), Scene{.world = {.ground = Ground{}}}}) {
        Document scene{world};
        scene.start.camera = {.position = {0, 8, 0}, .target = {4, 6, -3}};
        const Terrain terrain(scene.world);
        PlayerControls controls;
        for (int frame = 0; frame < 200; ++frame) {
            controls.steer(scene, scene.start, {.move = {0, -1, 1}, .fast = true}, 0.05);
            ASSERT_GT(scene.start.camera.position.y, terrain.heightAt(scene.start.camera.position) + 1.0);
        }
        EXPECT_GT(scene.start.camera.position.x, 100.0);
    }
}

TEST(Obstacles, AShotStopsAtATreeWithSparksAndLightAndPassesOverIt) {
    Obstacles obstacles;
    obstacles.addTree({0, 0, -20}, 2.0F, 10.0F);
    EXPECT_NEAR(obstacles.firstHit({0, 5.75, 0}, {0, 0, -1}, 99.0).distance, 19.0,
                0.31); // Half way up the cone.
    EXPECT_TRUE(std::isinf(obstacles.firstHit({0, 10.5, 0}, {0, 0, -1}, 99.0).distance));

    const Document scene{{.shots = {.trail = false, .light = 5.0F}},
                         {},
                         {.time = 0.65, .fired = {{.position = {0, 5.75, 0}, .speed = 40.0F}}}};
    ShotVisuals traces;
    buildShotVisuals(openingOf(scene), obstacles, traces);
    EXPECT_TRUE(traces.bolts.empty() && traces.debris.size() > 20);
    ASSERT_EQ(traces.flashes.size(), 1U);
    EXPECT_NEAR(traces.flashes[0].position.z, -19.0, 0.31);
}

} // namespace
} // namespace test
