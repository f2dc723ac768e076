#include "view/panel_fixture.hpp"

namespace test {
namespace {

class Course : public Panel {
protected:
    Course() { size = {1100, 900}; }

    glm::dvec3 eye() { return loop->player().now().camera.position; }
};

TEST_F(Course, TheEyeMovesOnScreenAsFarAsThePointerDoes) {
    start("build-quad");

    for (const glm::vec2 drag : {glm::vec2(90, -30), glm::vec2(-40, -150), glm::vec2(-160, 110)}) {
        frame();

        const glm::vec2 from = find("eyeright").value();
        frame({.steering = {.drag = drag}});
        EXPECT_LT(glm::distance(find("eyeright").value(), from + drag), 3.0F);
    }
}

TEST_F(Course, ADragMovesTheEyeTheSameWayInEveryChapter) {
    for (const char* const name : {"build-cross", "from-above", "order"}) {
        start(name);
        const double before = eye().x;
        frame({.steering = {.drag = {30.0, 0.0}}});
        EXPECT_GT(eye().x, before) << name;
    }
}

TEST_F(Course, ABuildStepShowsItsOwnCodeAndExplainsItsTerms) {
    start("build-cheat");
    click("Model-view matrix");
    EXPECT_TRUE(shows("The view matrix times a model matrix"));
    clickEach({"More", "Show code"});
    EXPECT_TRUE(shows("build_steps.cpp"));
    EXPECT_FALSE(shows("Type here"));
    click("Copy");
    EXPECT_TRUE(shows("Copied"));
}

TEST_F(Course, AKeyCannotSpoilALessonAndOtherChangesCanBeRestored) {
    start("Lasers"); // As a link might spell it.
    EXPECT_TRUE(shows("Lesson 12 of"));
    EXPECT_FALSE(shows("Iterations to turn them all: 0"));
    EXPECT_TRUE(shows("Iterations to turn them all:"));
    frame({.technique = billboard::Technique::viewCheat});
    EXPECT_EQ(document().render.technique, billboard::Technique::cpuMatrix);
    waitForNoticesToGo();
    clickEach({"More", "view-cheat"});
    reveal("may not match the picture");
    click("Restore the lesson");
    EXPECT_EQ(document().render.technique, billboard::Technique::cpuMatrix);
    EXPECT_FALSE(shows("may not match the picture"));
}

TEST_F(Course, AddItForMeWorksWhateverWasChosen) {
    start("code");
    const Image upright = picture();
    clickEach({"More", "cpu-matrix", "the library", "Add it for me"});
    EXPECT_TRUE(shows("Your changes stay"));
    EXPECT_FALSE(samePicture(picture(), upright));
}

TEST_F(Course, ACaptionGoesWhenItsSwitchIsTurnedOff) {
    start("markers");
    EXPECT_TRUE(shows("on top, and snapped"));
    click("snap to pixels");
    EXPECT_FALSE(shows("on top, and snapped"));
}

TEST_F(Course, TheFiguresThatLessonsPromiseAreShown) {
    size = {1000, 600};
    folder.write(
        "ribbon.toml",
        "sprite.b.image = 'builtin:band'\nribbon = [{ sprite = 'b', points = [[0, 0, 0], [1, 1, 0]] }]");
    start("ribbon.toml");
    EXPECT_TRUE(shows("1 ribbon"));
    start("fill");
    EXPECT_TRUE(shows("full resolution:"));
    EXPECT_TRUE(shows("low resolution, scaled up:"));
    start("quads");
    frames(8);
    for (const char* const next : {"geometry shader", "instancing", "vertex number", "Show code"}) {
        EXPECT_TRUE(shows(std::string("ms") + next));
    }
}

} // namespace
} // namespace test
