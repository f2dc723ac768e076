#include "lab/camera/player_controls.hpp"
#include "lab/lessons/build_steps.hpp"
#include "lab/textbook/textbook_renderer.hpp"
#include "lab/ui/code_text.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace lab {
namespace {

TEST(BuildSteps, EachPlacesTheCornersWhereTheLibraryDoes) {
    std::mt19937 random(5);
    const auto any = [&] { return static_cast<float>(random() % 2000) / 100.0F - 9.995F; };
    for (int i = 0; i < 100; ++i) {
        const CameraPose pose{
            .position = {any(), any(), any()}, .target = {any(), any(), any()}, .roll = 9.0F * any()};
        const billboard::Viewpoint view = viewpointOf(pose);
        const Billboard ball{.position = {any(), any(), any()},
                             .size = {2.0F, 3.0F},
                             .axis = {any(), any(), any()},
                             .anchor = {0.25F, 0.0F}};
        Billboard laser = ball;
        laser.kind = billboard::Kind::axial;
        const std::array expected{billboard::Basis{},   facePlane(ball, view), faceEye(ball, view),
                                  faceEye(laser, view), faceEye(ball, view),   faceByViewCheat(ball, view)};
        for (std::size_t step = 0; step < expected.size(); ++step) {
            const StepResult result = runStep(
                {static_cast<BuildStep>(step), cameraOf(pose, 1.0F).viewFromWorld}, ball, {1.0F, 1.0F});
            const glm::vec3 corner =
                glm::vec3(ball.position) + 1.5F * expected[step].right + 3.0F * expected[step].up;
            ASSERT_LT(glm::distance(result.corner, corner), 1e-3F) << namesOf<BuildStep>[step];
            ASSERT_LT(glm::distance(result.right, expected[step].right) +
                          glm::distance(result.up, expected[step].up),
                      1e-3F);
        }
    }
}

TEST(BuildSteps, EachShowsAFewShortLinesOfItsOwnSourceWithANewOne) {
    const std::string_view source =
        billboard::detail::findFile(embeddedCode(), "src/lab/lessons/build_steps.cpp")->content;
    for (const std::string_view name : namesOf<BuildStep>) {
        const std::vector<ui::StepLine> lines = ui::stepLines(source, name);
        ASSERT_TRUE(lines.size() >= 3 && lines.size() <= 6) << name;
        EXPECT_TRUE(
            std::any_of(lines.begin(), lines.end(), [](const ui::StepLine& line) { return line.isNew; }));
        EXPECT_NE(lines.back().text.find("corner ="), std::string_view::npos);
        for (const ui::StepLine& line : lines) {
            EXPECT_TRUE(line.text.ends_with(';') && line.text.size() <= 47) << line.text;
        }
    }
}

TEST(BuildSteps, ADragMovesTheEyeOneWayInEveryLessonAndOnlyOthersFire) {
    for (const bool builds : {true, false}) {
        Document scene;
        scene.lesson = Lesson{.text = "", .build = builds ? std::optional(BuildStep::cross) : std::nullopt};
        PlayerControls().steer(scene, scene.start, {.clicks = 1, .drag = {225.0, 0.0}},
                               0.0); // A quarter turn.
        EXPECT_LT(glm::distance(scene.start.camera.position, {5.0, 0.0, 0.0}), 1e-9);
        EXPECT_EQ(scene.start.fired.size(), builds ? 0U : 1U);
    }
}

TEST(BuildSteps, ADragKeepsTheEyeAboveTheGround) {
    Document scene;
    scene.lesson = Lesson{.text = ""};
    scene.world.ground = Ground{};
    scene.start.camera = {.position = {0.0, 30.0, 40.0}, .target = {0.0, 0.0, 0.0}};
    PlayerControls().steer(scene, scene.start, {.drag = {0.0, 1000.0}}, 0.0);
    EXPECT_NEAR(scene.start.camera.position.y, 1.2, 1e-6);
    EXPECT_EQ(scene.start.camera.target, glm::dvec3(0.0));
}

} // namespace
} // namespace lab
